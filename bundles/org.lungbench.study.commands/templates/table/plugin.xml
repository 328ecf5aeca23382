<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.study.tables">
    <table id="@id@" name="The range of each measure" class="lab.example.LabTable"/>
  </extension>
</plugin>
