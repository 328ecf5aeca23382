<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.simulation.valves">
    <valve id="@id@" name="An iris diaphragm" class="lab.example.LabValve"/>
  </extension>
</plugin>
