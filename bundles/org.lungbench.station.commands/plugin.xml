<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="station" name="Measure live with a device, calibrate it, or ask a running station"
        class="org.lungbench.station.commands.internal.StationCommand">
      <field name="rint" label="Interrupter resistance" symbol="Rint"/>
      <field name="rejected" label="Rejected"/>
      <field name="samples" label="Samples"/>
      <field name="dropped" label="Dropped samples"/>
      <field name="reconnections" label="Reconnections"/>
      <field name="closures" label="Closures"/>
      <field name="measured_rate" label="Measured sampling rate" digits="5"/>
      <field name="count" label="Times raised"/>
      <field name="message" label="Latest message"/>
      <field name="process" label="Process id"/>
      <field name="flow_zero" label="Zero of the flow" unit="mL/s"/>
      <field name="pressure_zero" label="Zero of the pressure"/>
      <field name="flow_gain" label="Gain of the flow" digits="4"/>
      <field name="pressure_gain" label="Gain of the pressure" digits="4"/>
      <field name="strokes" label="Whole strokes"/>
      <field name="measured_volume" label="Measured stroke volume" digits="4"/>
      <field name="stored_in" label="Stored in"/>
    </command>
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
