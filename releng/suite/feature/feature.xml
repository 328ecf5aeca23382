<?xml version="1.0" encoding="UTF-8"?>
<feature id="lab.feature" label="Our plug-ins" version="1.0.0.qualifier">
  <plugin id="lab.iris" version="0.0.0"/>
</feature>
