<?xml version="1.0" encoding="UTF-8"?>
<!-- An example with made-up figures, for 2 m³ of blocks. -->
<processDataSet xmlns="http://lca.jrc.it/ILCD/Process" xmlns:c="http://lca.jrc.it/ILCD/Common"
    xmlns:e="http://www.iai.kit.edu/EPD/2013" version="1.1">
  <processInformation>
    <dataSetInformation>
      <c:UUID>00000000-0000-4000-8000-0000000000b1</c:UUID>
      <name>
        <baseName xml:lang="de">Beispielstein</baseName>
        <baseName xml:lang="en">Example block</baseName>
      </name>
      <classificationInformation>
        <c:classification><c:class level="0">Kalksandstein</c:class></c:classification>
      </classificationInformation>
      <c:other>
        <e:productIds>
          <e:productId e:type="GTIN">2000000000015</e:productId>
          <e:productId e:type="GTIN">2000000000022</e:productId>
        </e:productIds>
        <e:referenceServiceLife e:years="80"/>
        <e:scenarios>
          <e:scenario e:name="S1" e:group="End"><e:description>Landfill</e:description></e:scenario>
          <e:scenario e:name="S2" e:group="End" e:default="true"><e:description>Crushing</e:description></e:scenario>
          <e:scenario e:name="Near" e:group="Transport"/>
          <e:scenario e:name="Far" e:group="Transport"/>
        </e:scenarios>
      </c:other>
    </dataSetInformation>
    <quantitativeReference><referenceToReferenceFlow>7</referenceToReferenceFlow></quantitativeReference>
    <time><c:dataSetValidUntil>2030</c:dataSetValidUntil></time>
  </processInformation>
  <administrativeInformation>
    <publicationAndOwnership><c:dataSetVersion>01.00.000</c:dataSetVersion></publicationAndOwnership>
  </administrativeInformation>
  <exchanges>
    <exchange dataSetInternalID="1">
      <referenceToFlowDataSet refObjectId="00000000-0000-4000-8000-0000000000f0"/>
      <meanAmount>99</meanAmount>
    </exchange>
    <exchange dataSetInternalID="7">
      <referenceToFlowDataSet refObjectId="00000000-0000-4000-8000-0000000000f1"/>
      <meanAmount>2</meanAmount>
    </exchange>
  </exchanges>
  <LCIAResults>
    <LCIAResult>
      <referenceToLCIAMethodDataSet refObjectId="5f635281-343e-44fb-83df-1971b155e6b6"/>
      <c:other><e:amount e:module="A1-A3">399</e:amount></c:other>
    </LCIAResult>
    <LCIAResult>
      <referenceToLCIAMethodDataSet refObjectId="a7ea142a-9749-11ed-a8fc-0242ac120002"/>
      <c:other>
        <e:amount e:module="A1">300</e:amount>
        <e:amount e:module="A2">20</e:amount>
        <e:amount e:module="A3">80</e:amount>
        <e:amount e:module="A4" e:scenario="Far">30</e:amount>
        <e:amount e:module="A4" e:scenario="Near">10</e:amount>
        <e:amount e:module="A5">ND</e:amount>
        <e:amount e:module="B2">500</e:amount>
        <e:amount e:module="C1"/>
        <e:amount e:module="C2">0</e:amount>
        <e:amount e:module="C3" e:scenario="S2">8</e:amount>
        <e:amount e:module="C4" e:scenario="S1">50</e:amount>
        <e:amount e:module="D" e:scenario="S1">-1</e:amount>
        <e:amount e:module="D" e:scenario="S2">-6</e:amount>
      </c:other>
    </LCIAResult>
  </LCIAResults>
</processDataSet>
