<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.kinds">
    <kind id="element" name="A kind of circuit element" requires="org.lungbench.core,org.lungbench.simulation"
        class="org.lungbench.kits.internal.ElementKind"/>
    <kind id="valve" name="The geometry of a valve" requires="org.lungbench.core,org.lungbench.simulation"
        class="org.lungbench.kits.internal.ValveKind"/>
    <kind id="model" name="A lung model" requires="org.lungbench.core,org.lungbench.simulation,org.lungbench.model"
        class="org.lungbench.kits.internal.ModelKind"/>
    <kind id="solver" name="A method of integration" requires="org.lungbench.core,org.lungbench.simulation"
        class="org.lungbench.kits.internal.SolverKind"/>
    <kind id="estimator" name="A way to find the best fit" requires="org.lungbench.core,org.lungbench.estimation"
        class="org.lungbench.kits.internal.EstimatorKind"/>
    <kind id="analysis" name="A method for analyze" requires="org.lungbench.core"
        class="org.lungbench.kits.internal.AnalysisKind"/>
    <kind id="reader" name="A file format" requires="org.lungbench.core"
        class="org.lungbench.kits.internal.ReaderKind"/>
  </extension>
</plugin>
