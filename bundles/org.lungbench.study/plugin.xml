<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="urn:lungbench:study" class="org.lungbench.study.internal.stored.StoredPackage" genModel="model/study.genmodel"/>
  </extension>
  <extension point="org.lungbench.cli.commands">
    <command id="study" name="Keep a cohort, analyse it, and make its tables"
        class="org.lungbench.study.internal.StudyCommand"/>
  </extension>
</plugin>
