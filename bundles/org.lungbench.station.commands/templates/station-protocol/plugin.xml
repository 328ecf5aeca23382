<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.station.protocols">
    <protocol id="@id@" name="Occlusions after a set volume of expiration" class="lab.example.LabStationProtocol"/>
  </extension>
</plugin>
