<?xml version="1.0" encoding="UTF-8"?>
<taxonomy>
  <concept name="Card">
    <instance name="anyCard"/>
    <concept name="DebitCard"><instance name="myCard"/></concept>
  </concept>
  <concept name="Ticket">
    <concept name="ETicket"><instance name="myETicket"/><instance name="yourETicket"/></concept>
    <instance name="anyTicket"/>
  </concept>
  <concept name="Pass"><instance name="aPass"/></concept>
</taxonomy>
