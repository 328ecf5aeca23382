<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.ui.editors">
    <editor id="study" name="Study" order="20" category="Studies" perspective="Study" icon="study"
        class="org.lungbench.study.ui.internal.StudyEditor$Type"/>
  </extension>
  <extension point="org.lungbench.ui.views">
    <view id="study" name="Study" order="22" area="bottom"
        class="org.lungbench.study.ui.internal.StudyView"/>
  </extension>
  <extension point="org.lungbench.ui.actions">
    <action id="lungbench.new-study" name="New Study…" menu="new" order="1" keys="M1+N" icon="study"
        class="org.lungbench.study.ui.internal.StudyActions$Create"/>
    <action id="lungbench.open-study" name="Open Study…" menu="open" order="10" keys="M1+M2+O"
        class="org.lungbench.study.ui.internal.StudyActions$Open"/>
  </extension>
</plugin>
