<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.cli.commands">
    <command id="study" name="Keep a cohort, analyse it, and make its tables"
        class="org.lungbench.study.commands.internal.StudyCommand"/>
  </extension>
  <extension point="org.lungbench.cli.kinds">
    <kind id="table" name="A table of a study's report" requires="org.lungbench.core,org.lungbench.study"
        class="org.lungbench.study.commands.internal.TableKind"/>
  </extension>
</plugin>
