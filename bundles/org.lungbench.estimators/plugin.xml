<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.estimation.estimators">
    <estimator id="lm" name="Levenberg-Marquardt from the starting guess"
        class="org.lungbench.estimators.internal.LevenbergMarquardt"/>
    <estimator id="multistart" default="true" name="Levenberg-Marquardt from many seeded starts"
        class="org.lungbench.estimators.internal.Multistart"/>
    <estimator id="regularised" priors="true" name="Multistart with a log-normal prior about each guess"
        class="org.lungbench.estimators.internal.Regularised"/>
  </extension>
</plugin>
