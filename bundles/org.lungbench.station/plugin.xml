<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="devices" name="Devices" schema="schema/devices.exsd"/>
  <extension point="org.lungbench.cli.commands">
    <command id="station" name="Measure live with a device, or calibrate it"
        class="org.lungbench.station.internal.StationCommand"/>
  </extension>
  <extension point="org.lungbench.cli.kinds">
    <kind id="device" name="A driver for measuring hardware" requires="org.lungbench.core,org.lungbench.station"
        class="org.lungbench.station.internal.DeviceKind"/>
  </extension>
</plugin>
