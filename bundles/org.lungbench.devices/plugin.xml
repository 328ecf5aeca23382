<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.station.devices">
    <device id="simulated" default="true" name="Any model behind any valve, simulated live"
        class="org.lungbench.devices.internal.simulated.SimulatedDevice"/>
    <device id="replay" name="A recording, played as if it were measured"
        class="org.lungbench.devices.internal.ReplayDevice"/>
    <device id="serial" name="A board on a serial port"
        class="org.lungbench.devices.internal.serial.SerialDevice"/>
  </extension>
</plugin>
