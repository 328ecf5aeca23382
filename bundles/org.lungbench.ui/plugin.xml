<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="views" name="Views" schema="schema/views.exsd"/>
  <extension point="org.lungbench.cli.commands">
    <command id="gui" name="Open the workbench" class="org.lungbench.ui.internal.GuiCommand"/>
  </extension>
  <extension point="org.lungbench.cli.kinds">
    <kind id="view" name="A tab of the workbench" requires="org.lungbench.core,org.lungbench.ui,org.lungbench.plots"
        class="org.lungbench.ui.internal.ViewKind"/>
  </extension>
  <extension point="org.lungbench.ui.views">
    <view id="welcome" name="Welcome" order="10"
        class="org.lungbench.ui.internal.recording.WelcomePage$Factory"/>
    <view id="recording" name="Recording" order="20"
        class="org.lungbench.ui.internal.recording.RecordingPage$Factory"/>
    <view id="analysis" name="Analysis" order="30"
        class="org.lungbench.ui.internal.analysis.AnalysisPage$Factory"/>
    <view id="impedance" name="Impedance" order="40"
        class="org.lungbench.ui.internal.analysis.ImpedancePage$Factory"/>
    <view id="model" name="Model" order="50"
        class="org.lungbench.ui.internal.model.ModelPage$Factory"/>
    <view id="fit" name="Fit" order="60"
        class="org.lungbench.ui.internal.estimation.FitPage$Factory"/>
    <view id="design" name="Design" order="70"
        class="org.lungbench.ui.internal.estimation.DesignPage$Factory"/>
    <view id="plugins" name="Plug-ins" order="90"
        class="org.lungbench.ui.internal.plugins.PluginsPage$Factory"/>
    <view id="station" name="Station" order="85" perspective="Station"
        class="org.lungbench.ui.internal.station.StationPage$Factory"/>
    <view id="study" name="Study" order="80"
        class="org.lungbench.ui.internal.study.StudyPage$Factory"/>
  </extension>
</plugin>
