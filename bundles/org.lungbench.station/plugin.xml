<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="devices" name="Devices" schema="schema/devices.exsd"/>
  <extension-point id="protocols" name="Protocols of the station" schema="schema/protocols.exsd"/>
</plugin>
