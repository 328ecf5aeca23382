<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="rint" default="true" name="Interrupter resistance"
        procedure="Interrupter resistance (Rint) was the step in mouth pressure at each occlusion, divided by the flow before it. Occlusions with a leak, voicing or too little flow were rejected."
        benchSubject="shutter" benchValues="rint=10%"
        class="org.lungbench.interrupter.internal.rint.RintAnalysis"/>
    <analysis id="spike" name="Flow limitation from the spike after reopening"
        procedure="Expiratory flow limitation was judged from the area of the flow spike after the shutter reopened, above a line fitted to the flow that followed."
        benchSubject="collapsing" benchValues="spike_area=20%, flow_limited"
        class="org.lungbench.interrupter.internal.reopening.SpikeAnalysis"/>
    <analysis id="decay" name="Decay rate, elastance and resistance after a shutter"
        procedure="The decay rate was the slope of excess flow against excess volume after the shutter reopened, and resistance was elastance divided by that rate (Howe et al. 2020)."
        benchSubject="shutter" benchValues="decay_rate=30%"
        class="org.lungbench.interrupter.internal.reopening.DecayAnalysis"/>
    <analysis id="spectrum" name="Resonances and input impedance from an occlusion"
        procedure="Resonances and input impedance were taken from the spectra of pressure and flow after an occlusion."
        benchSubject="ringing" benchValues="first_peak=5%"
        class="org.lungbench.interrupter.internal.spectrum.SpectrumAnalysis"/>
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
    <algorithm id="end-interruption" name="The pressure just before reopening"
        class="org.lungbench.interrupter.internal.algorithms.EndOfInterruption"/>
    <algorithm id="opening" name="The step at reopening"
        class="org.lungbench.interrupter.internal.algorithms.Opening"/>
  </extension>
</plugin>
