<?xml version="1.0" encoding="UTF-8"?>
<prices delivery="4.00">
  <product code="FLR-001" price="11.25"/>
  <product code="SGR-204" price="3.50"/>
</prices>
