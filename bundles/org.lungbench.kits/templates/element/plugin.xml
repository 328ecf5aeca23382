<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.simulation.elements">
    <element id="@id@" name="A resistor with a cubic term" class="lab.example.LabElement"/>
  </extension>
</plugin>
