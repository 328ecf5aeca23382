<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.station.devices">
    <device id="@id@" name="A made-up sine wave behind a valve" class="lab.example.LabDevice"/>
  </extension>
</plugin>
