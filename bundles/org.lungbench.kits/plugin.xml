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
    <kind id="protocol" name="A protocol of simulation" requires="org.lungbench.core,org.lungbench.simulation"
        class="org.lungbench.kits.internal.ProtocolKind"/>
    <kind id="circuit-format" name="A file format for circuits" requires="org.lungbench.core,org.lungbench.simulation,org.lungbench.model"
        class="org.lungbench.kits.internal.CircuitFormatKind"/>
    <!-- The manager has the templates of these two, since those need no lung model. -->
    <kind id="analysis-kit" name="The checks of an analysis" class="org.lungbench.kits.internal.AnalysisKind"/>
    <kind id="algorithm-kit" name="The checks of a way to read Rint" class="org.lungbench.kits.internal.AlgorithmKind"/>
  </extension>
  <extension point="org.lungbench.cli.commands">
    <command id="disturb" name="Test analyses on simulated recordings with known disturbances"
        class="org.lungbench.kits.internal.bench.DisturbCommand"/>
    <command id="cohort" name="Write the recordings of a simulated cohort"
        class="org.lungbench.kits.internal.bench.CohortCommand"/>
  </extension>
</plugin>
