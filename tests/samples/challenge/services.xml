<?xml version="1.0" encoding="UTF-8"?>
<services>
  <service name="Réserver" Ava="0.9">
    <inputs><instance name="anyCard"/></inputs>
    <outputs><instance name="myETicket"/><instance name="yourETicket"/></outputs>
  </service>
  <service name="Print" Ava="0.8">
    <inputs><instance name="anyTicket"/></inputs>
    <outputs><instance name="aPass"/></outputs>
  </service>
</services>
