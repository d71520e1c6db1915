<?xml version="1.0" encoding="UTF-8"?>
<problemStructure>
  <task>
    <provided><instance name="myCard"/></provided>
    <wanted><instance name="aPass"/></wanted>
  </task>
  <solutions/>
</problemStructure>
