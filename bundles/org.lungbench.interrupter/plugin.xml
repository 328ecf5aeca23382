<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.analyses">
    <analysis id="rint" name="Interrupter resistance"
        class="org.lungbench.interrupter.internal.rint.RintAnalysis"/>
  </extension>
</plugin>
