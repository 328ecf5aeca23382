<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="impedance" name="Impedance by forced oscillation or the optimised ventilator waveform"
        measures="r5, r7, r19, r20, r5_r19, r5_r20, x5, x7, ax, resonance, elastance, delta_x5, cv"
        procedure="Impedance was the ratio of pressure to flow at each excited frequency. Following the ERS standard of 2020 (King et al.), stretches with a swallow, a closed glottis or a leak were left out."
        benchSubject="oscillated" benchValues="r5=10%, r20=10%, x5=30"
        class="org.lungbench.oscillometry.internal.ImpedanceAnalysis">
      <field name="frequency" label="Frequency" symbol="f"/>
      <field name="resistance" label="Resistance" symbol="R"/>
      <field name="reactance" label="Reactance" symbol="X"/>
      <field name="resistance_se" label="Standard error of the resistance" symbol="R SE" digits="2"/>
      <field name="reactance_se" label="Standard error of the reactance" symbol="X SE" digits="2"/>
      <field name="modulus" label="Modulus of the impedance" symbol="|Z|"/>
      <field name="elastance" label="Elastance" symbol="E"/>
      <field name="coherence" label="Coherence" symbol="γ²"/>
      <field name="duration" label="Duration of the burst" symbol="Duration"/>
      <field name="r5" label="Resistance at 5 Hz" symbol="R5"/>
      <field name="r7" label="Resistance at 7 Hz" symbol="R7"/>
      <field name="r19" label="Resistance at 19 Hz" symbol="R19"/>
      <field name="r20" label="Resistance at 20 Hz" symbol="R20"/>
      <field name="r5_r19" label="Fall of resistance from 5 to 19 Hz" symbol="R5−R19"/>
      <field name="r5_r20" label="Fall of resistance from 5 to 20 Hz" symbol="R5−R20"/>
      <field name="x5" label="Reactance at 5 Hz" symbol="X5"/>
      <field name="x7" label="Reactance at 7 Hz" symbol="X7"/>
      <field name="ax" label="Area of reactance" symbol="AX"/>
      <field name="ax_from" label="Start of the area" symbol="AX from"/>
      <field name="resonance" label="Resonant frequency" symbol="Fres"/>
      <field name="periods" label="Periods"/>
      <field name="period" label="Length of a period" symbol="Period"/>
      <field name="bursts" label="Bursts"/>
      <field name="within_breath_frequency" label="Tone followed within the breath" symbol="f within"/>
      <field name="resistance_inspiration" label="Resistance in inspiration" symbol="Rinsp"/>
      <field name="resistance_expiration" label="Resistance in expiration" symbol="Rexp"/>
      <field name="reactance_inspiration" label="Reactance in inspiration" symbol="Xinsp"/>
      <field name="reactance_expiration" label="Reactance in expiration" symbol="Xexp"/>
      <field name="delta_x5" label="Inspiratory less expiratory X5" symbol="ΔX5"/>
      <field name="flow_limited" label="Expiratory flow limitation" symbol="EFL"/>
      <field name="limited_breaths" label="Flow-limited breaths" symbol="EFL breaths" digits="2"/>
      <field name="clean_breaths" label="Clean breaths"/>
      <field name="artefacts" label="Artefacts"/>
      <field name="cut" label="Part left out" symbol="Cut" digits="2"/>
      <field name="run_acceptable" label="Run acceptable"/>
      <field name="runs" label="Acceptable runs" symbol="Runs"/>
      <field name="cv" label="Variation between runs" symbol="CV" digits="2"/>
      <field name="load_error" label="Largest error on the test load" symbol="Load error" digits="2"/>
      <field name="load_passed" label="Test load passed"/>
      <field name="calibration_correction" label="Largest correction by the calibration" symbol="Correction" digits="2"/>
    </analysis>
  </extension>
  <extension point="org.lungbench.core.references">
    <reference id="oostveen-2013" name="Oostveen et al. 2013, adults" method="impedance"
        class="org.lungbench.oscillometry.internal.reference.OostveenReference"/>
    <reference id="gochicoa-rangel-2023" name="Gochicoa-Rangel et al. 2023, from 2.7 years" method="impedance"
        class="org.lungbench.oscillometry.internal.reference.GochicoaRangelReference"/>
  </extension>
</plugin>
