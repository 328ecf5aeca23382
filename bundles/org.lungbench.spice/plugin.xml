<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.simulation.formats">
    <format id="spice" name="SPICE netlist" extensions="cir,sp,net"
        class="org.lungbench.spice.internal.SpiceFormat"/>
  </extension>
</plugin>
