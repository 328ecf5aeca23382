<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="benchmark" name="Time Lungbench beside its peers" class="org.lungbench.benchmarks.BenchmarkCommand"/>
  </extension>
  <extension point="org.lungbench.station.devices">
    <device id="faulty" name="A simulated lung with faults, on a clock of its own"
        class="org.lungbench.benchmarks.FaultyDevice"/>
    <device id="timed" name="The simulated device, timed"
        class="org.lungbench.benchmarks.TimedDevice"/>
  </extension>
</plugin>
