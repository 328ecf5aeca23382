<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="rint" name="Interrupter resistance"
        class="org.lungbench.interrupter.internal.rint.RintAnalysis"/>
    <analysis id="eit" name="Enhanced interrupter technique: airway and tissue resistance"
        class="org.lungbench.interrupter.internal.eit.EitAnalysis"/>
    <analysis id="spike" name="Flow limitation from the spike after reopening"
        class="org.lungbench.interrupter.internal.reopening.SpikeAnalysis"/>
    <analysis id="decay" name="Decay rate, elastance and resistance after a shutter"
        class="org.lungbench.interrupter.internal.reopening.DecayAnalysis"/>
    <analysis id="spectrum" name="Resonances and input impedance from an occlusion"
        class="org.lungbench.interrupter.internal.spectrum.SpectrumAnalysis"/>
  </extension>
  <extension point="org.lungbench.core.references">
    <reference id="merkus-2002" name="Merkus et al. 2002, children of 3 to 13" method="rint"
        class="org.lungbench.interrupter.internal.rint.MerkusReference"/>
  </extension>
</plugin>
