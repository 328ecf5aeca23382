<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.occlusion.algorithms">
    <algorithm id="@id@" name="The pressure at a fixed time after closure" class="lab.example.LabAlgorithm"/>
  </extension>
</plugin>
