<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.study.tables">
    <table id="paper-groups" name="The groups side by side, as in a paper" order="10"
        procedure="The subject was the unit of every test. Values are means with their SD and range, and any groups were compared by Student's two-sided t-test, without adjustment for multiple comparisons."
        class="org.lungbench.tables.internal.GroupTable"/>
    <table id="verdicts" name="The counts of each verdict by group" order="12"
        procedure="Counts were compared between any groups by Fisher's exact test."
        class="org.lungbench.tables.internal.VerdictTable"/>
    <table id="verdict-agreement" name="Sensitivity, specificity and kappa of two verdicts" order="14"
        procedure="Agreement of verdicts is given as sensitivity and specificity, with Wilson's 95 % intervals, and as Cohen's kappa, among the subjects who had both verdicts."
        class="org.lungbench.tables.internal.VerdictAgreement"/>
    <table id="agreement" name="Correlation and agreement of two measures" order="16"
        procedure="Pairs of measures were compared by Pearson's and Spearman's correlation and, where their units agreed, by Bland and Altman's limits of agreement."
        class="org.lungbench.tables.internal.AgreementTables"/>
    <table id="measures" name="Descriptions and tests of each measure" order="20"
        class="org.lungbench.tables.internal.MeasureTables"/>
  </extension>
</plugin>
