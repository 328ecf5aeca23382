<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="rint" default="true" name="Interrupter resistance"
        procedure="Interrupter resistance (Rint) was the step in mouth pressure at each occlusion, divided by the flow before it. Occlusions with a leak, voicing or too little flow were rejected."
        benchSubject="shutter" benchValues="rint=10%"
        class="org.lungbench.interrupter.internal.rint.RintAnalysis">
      <field name="rint" label="Interrupter resistance" symbol="Rint"/>
      <field name="mean" label="Mean Rint" symbol="Mean"/>
      <field name="sd" label="SD of Rint" symbol="SD"/>
      <field name="iqr" label="Interquartile range of Rint" symbol="IQR"/>
      <field name="cv" label="Coefficient of variation" symbol="CV" unit="%" digits="2"/>
      <field name="phase" label="Phase of the breath" symbol="Phase"/>
      <field name="duration" label="Duration of the closure" symbol="Closed" unit="ms"/>
      <field name="flow" label="Flow before closure" symbol="Flow"/>
      <field name="pressure_step" label="Pressure step" symbol="ΔP"/>
      <field name="rejected" label="Rejected occlusions" symbol="Rejected"/>
    </analysis>
    <analysis id="spike" name="Flow limitation from the spike after reopening"
        procedure="Expiratory flow limitation was judged from the area of the flow spike after the shutter reopened, above a line fitted to the flow that followed."
        benchSubject="collapsing" benchValues="spike_area=20%, flow_limited"
        class="org.lungbench.interrupter.internal.reopening.SpikeAnalysis">
      <field name="occlusion_flow" label="Flow before closure" symbol="Flow"/>
      <field name="maximal_flow" label="Highest flow after reopening" symbol="Peak flow"/>
      <field name="delta_peak_flow" label="Height of the spike" symbol="ΔPF"/>
      <field name="spike_area" label="Spike area" unit="mL"/>
      <field name="linear_area" label="Spike area of a linear lung" symbol="Linear area" unit="mL"/>
      <field name="end_pressure" label="Pressure before reopening" symbol="Pend"/>
      <field name="flow_limited" label="Flow-limited"/>
      <field name="outside_conditions" label="Outside the conditions of the limits" symbol="Outside"/>
      <field name="rejected" label="Rejected occlusions" symbol="Rejected"/>
    </analysis>
    <analysis id="decay" name="Decay rate, elastance and resistance after a shutter"
        procedure="The decay rate was the slope of excess flow against excess volume after the shutter reopened, and resistance was elastance divided by that rate (Howe et al. 2020)."
        benchSubject="shutter" benchValues="decay_rate=30%"
        class="org.lungbench.interrupter.internal.reopening.DecayAnalysis">
      <field name="decay_rate" label="Decay rate"/>
      <field name="elastance" label="Elastance" symbol="E"/>
      <field name="resistance" label="Resistance" symbol="R"/>
      <field name="straight_volume" label="Volume of the straight limb" symbol="Limb" unit="mL"/>
      <field name="reacted" label="Reacted to the shutter" symbol="Reacted"/>
      <field name="rejected" label="Rejected occlusions" symbol="Rejected"/>
    </analysis>
    <analysis id="spectrum" suits="short closures" name="Resonances and input impedance from an occlusion"
        procedure="Resonances and input impedance were taken from the spectra of pressure and flow after an occlusion."
        benchSubject="ringing" benchValues="first_peak=5%"
        class="org.lungbench.interrupter.internal.spectrum.SpectrumAnalysis">
      <field name="first_peak" label="First resonance" symbol="f1"/>
      <field name="second_peak" label="Second resonance" symbol="f2"/>
      <field name="impedance_from" label="Lowest frequency with an impedance"/>
      <field name="impedance_to" label="Highest frequency with an impedance"/>
      <field name="short_closures" label="Short closures"/>
      <field name="frequency" label="Frequency" symbol="f" digits="4"/>
      <field name="power" label="Power density" symbol="Power"/>
      <field name="resistance" label="Resistance" symbol="R"/>
      <field name="reactance" label="Reactance" symbol="X"/>
      <field name="error" label="Expected error" symbol="Error" unit="%" digits="2"/>
      <field name="rejected" label="Rejected occlusions" symbol="Rejected"/>
    </analysis>
  </extension>
  <extension point="org.lungbench.core.references">
    <reference id="merkus-2002" name="Merkus et al. 2002, children of 3 to 13" method="rint"
        class="org.lungbench.interrupter.internal.rint.MerkusReference"/>
  </extension>
  <extension point="org.lungbench.occlusion.algorithms">
    <algorithm id="linear" name="A line through 30 and 70 ms, back to 15 ms" default="true"
        class="org.lungbench.interrupter.internal.algorithms.Linear"/>
    <algorithm id="rocc" name="A line through 30 and 75 ms, timed from 100 Pa"
        class="org.lungbench.interrupter.internal.algorithms.Rocc"/>
    <algorithm id="ventilated" name="A line through 30 and 70 ms, back to 20 ms" pauses="true"
        class="org.lungbench.interrupter.internal.algorithms.Ventilated"/>
    <algorithm id="curvilinear" name="A parabola, back to the closure" averages="true"
        class="org.lungbench.interrupter.internal.algorithms.Curvilinear"/>
    <algorithm id="end-oscillation" name="The pressure when the ringing has died"
        class="org.lungbench.interrupter.internal.algorithms.EndOfOscillation"/>
    <algorithm id="end-interruption" name="The pressure just before reopening" late="true"
        class="org.lungbench.interrupter.internal.algorithms.EndOfInterruption"/>
    <algorithm id="opening" name="The step at reopening"
        class="org.lungbench.interrupter.internal.algorithms.Opening"/>
  </extension>
</plugin>
