<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="simulate" name="Simulate a lung under a protocol"
        class="org.lungbench.simulation.commands.internal.SimulateCommand">
      <field name="name" label="Signal"/>
      <field name="rate" label="Sampling rate" digits="4"/>
      <field name="duration" label="Duration" digits="4"/>
      <field name="ventilation_cv" label="Unevenness of ventilation" symbol="CV"/>
    </command>
    <command id="impedance" name="Compute the input impedance of a model"
        class="org.lungbench.simulation.commands.internal.ImpedanceCommand">
      <field name="frequency" label="Frequency" digits="4"/>
      <field name="resistance" label="Resistance" symbol="Rrs" digits="4"/>
      <field name="reactance" label="Reactance" symbol="Xrs" digits="4"/>
    </command>
    <command id="fit" name="Fit a model to a recording or a spectrum"
        class="org.lungbench.simulation.commands.internal.FitCommand">
      <field name="describes_data" label="Describes the data"/>
      <field name="reduced_chi_square" label="Reduced chi-square"/>
      <field name="pressure_rms" label="RMS residual of pressure"/>
      <field name="pressure_noise" label="Noise of pressure"/>
      <field name="flow_rms" label="RMS residual of flow" unit="mL/s"/>
      <field name="flow_noise" label="Noise of flow" unit="mL/s"/>
      <field name="impedance_rms" label="RMS residual of impedance"/>
      <field name="noise" label="Level of noise"/>
      <field name="aic" label="Akaike's information criterion" symbol="AIC" digits="5"/>
      <field name="runs" label="Runs of the model"/>
    </command>
    <command id="design" name="Predict the precision of a fit for each valve and timing"
        class="org.lungbench.simulation.commands.internal.DesignCommand">
      <field name="closing" label="Closing time" symbol="Closing" unit="ms"/>
      <field name="hold" label="Time shut" symbol="Hold" unit="ms"/>
      <field name="d_mse" label="RMS of the relative SDs" symbol="dMSE"/>
      <field name="mc_d_mse" label="RMS of the relative errors of the fits" symbol="MC dMSE"/>
      <field name="not_converged" label="Fits that did not converge" symbol="Not converged"/>
      <field name="best_d_mse" label="Best dMSE"/>
      <field name="precision" label="dMSE to meet"/>
      <field name="recommended_closing" label="Recommended closing time" unit="ms"/>
      <field name="recommended_hold" label="Recommended time shut" unit="ms"/>
      <field name="recommended_d_mse" label="Its dMSE"/>
    </command>
    <command id="ovw" name="Generate an optimised ventilator waveform"
        class="org.lungbench.simulation.commands.internal.OvwCommand">
      <field name="cycles" label="Cycles in a period" symbol="Cycles"/>
      <field name="frequency" label="Frequency" digits="4"/>
      <field name="amplitude" label="Amplitude"/>
      <field name="phase" label="Phase (rad)"/>
      <field name="period" label="Period"/>
      <field name="tidal_volume" label="Tidal volume" symbol="VT"/>
      <field name="peak_flow" label="Peak flow"/>
      <field name="crest_factor" label="Crest factor"/>
    </command>
  </extension>
</plugin>
