<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.ui.editors">
    <editor id="recording" name="Recording" order="10" fallback="true" category="Recordings" perspective="Review"
        icon="recording" class="org.lungbench.analysis.ui.internal.RecordingEditor$Type"/>
  </extension>
  <extension point="org.lungbench.ui.views">
    <view id="welcome" name="Welcome" order="10" area="editors" welcome="true" icon="lungs"
        class="org.lungbench.analysis.ui.internal.WelcomeView"/>
    <view id="analysis" name="Results" order="20" area="bottom" icon="table"
        class="org.lungbench.analysis.ui.internal.ResultsView$Factory"/>
    <view id="lungbench.summary" name="Summary" order="21" area="bottom"
        class="org.lungbench.analysis.ui.internal.SummaryView"/>
    <view id="lungbench.detail" name="Detail" order="30" area="corner" icon="figure"
        class="org.lungbench.analysis.ui.internal.DetailView$Factory"/>
    <view id="lungbench.compare" name="Compare" order="31" area="corner"
        class="org.lungbench.analysis.ui.internal.CompareView$Factory"/>
    <view id="recording" name="Loops" order="32" area="corner"
        class="org.lungbench.analysis.ui.internal.LoopsView"/>
  </extension>
  <extension point="org.lungbench.ui.actions">
    <action id="lungbench.import" name="Import Settings…" menu="review" order="21" keys="M1+I"
        class="org.lungbench.analysis.ui.internal.RecordingActions$Import"/>
    <action id="lungbench.exclude" name="Exclude or Restore the Row…" menu="review" order="20" keys="M1+K" icon="exclude"
        class="org.lungbench.analysis.ui.internal.RecordingActions$Exclude"/>
    <action id="lungbench.previous-recording" name="Previous Recording" menu="navigate" order="30" keys="M3+ARROW_LEFT"
        icon="left" class="org.lungbench.analysis.ui.internal.RecordingActions$PreviousRecording"/>
    <action id="lungbench.next-recording" name="Next Recording" menu="navigate" order="31" keys="M3+ARROW_RIGHT"
        icon="right" class="org.lungbench.analysis.ui.internal.RecordingActions$NextRecording"/>
    <action id="lungbench.previous-row" name="Previous Row" menu="navigate" order="32" keys="M3+ARROW_UP" icon="up"
        class="org.lungbench.analysis.ui.internal.RecordingActions$PreviousRow"/>
    <action id="lungbench.next-row" name="Next Row" menu="navigate" order="33" keys="M3+ARROW_DOWN" icon="down"
        class="org.lungbench.analysis.ui.internal.RecordingActions$NextRow"/>
  </extension>
</plugin>
