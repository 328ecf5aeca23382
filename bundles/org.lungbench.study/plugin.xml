<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="urn:lungbench:study" class="org.lungbench.study.internal.stored.StoredPackage" genModel="model/study.genmodel"/>
  </extension>
  <extension-point id="tables" name="Tables of a study" schema="schema/tables.exsd"/>
</plugin>
