<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="station" name="Measure live with a device, calibrate it, or ask a running station"
        class="org.lungbench.station.commands.internal.StationCommand"/>
  </extension>
  <extension point="org.lungbench.cli.commands">
    <command id="emulate" name="Act as a simulated board on a serial port"
        class="org.lungbench.station.commands.internal.EmulateCommand"/>
  </extension>
  <extension point="org.lungbench.cli.kinds">
    <kind id="device" name="A driver for measuring hardware" requires="org.lungbench.core,org.lungbench.station"
        class="org.lungbench.station.commands.internal.DeviceKind"/>
    <kind id="station-protocol" name="A protocol of the station, with its trigger"
        requires="org.lungbench.core,org.lungbench.station"
        class="org.lungbench.station.commands.internal.ProtocolKind"/>
  </extension>
</plugin>
