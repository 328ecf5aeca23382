<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.simulation.models">
    <model id="@id@" name="An airway with inertance, and one compliance" class="lab.example.LabModel"/>
  </extension>
</plugin>
