<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="simulate" name="Simulate a lung under a protocol"
        class="org.lungbench.simulation.commands.internal.SimulateCommand"/>
    <command id="impedance" name="Compute the input impedance of a model"
        class="org.lungbench.simulation.commands.internal.ImpedanceCommand"/>
    <command id="fit" name="Fit a model to a recording or a spectrum"
        class="org.lungbench.simulation.commands.internal.FitCommand"/>
    <command id="design" name="Predict the precision of a fit for each valve and timing"
        class="org.lungbench.simulation.commands.internal.DesignCommand"/>
    <command id="ovw" name="Generate an optimised ventilator waveform"
        class="org.lungbench.simulation.commands.internal.OvwCommand"/>
  </extension>
</plugin>
