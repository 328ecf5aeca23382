<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="urn:lungbench:circuit" class="org.lungbench.model.circuit.CircuitPackage" genModel="model/circuit.genmodel"/>
  </extension>
</plugin>
