<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.simulation.formats">
    <format id="@id@" name="A list of elements" extensions="@id@" class="lab.example.LabFormat"/>
  </extension>
</plugin>
