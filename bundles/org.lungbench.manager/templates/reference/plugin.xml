<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.references">
    <reference id="@id@" name="An invented tidal volume of 7 mL/kg" method="breaths" class="lab.example.LabReference"/>
  </extension>
</plugin>
