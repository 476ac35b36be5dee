<?xml version="1.0" encoding="UTF-8"?>
<!-- Products as a shop would give them to Solr itself: one flat document each, with Solr's own English analysis. -->
<schema name="products" version="1.6">
  <fieldType name="string" class="solr.StrField" stored="false" docValues="true" useDocValuesAsStored="false"/>
  <fieldType name="long" class="solr.LongPointField" indexed="false" stored="false" docValues="true"/>
  <fieldType name="double" class="solr.DoublePointField" docValues="true"/>
  <fieldType name="text" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
      <filter class="solr.ASCIIFoldingFilterFactory"/>
      <filter class="solr.StopFilterFactory" words="stopwords.txt"/>
      <filter class="solr.PorterStemFilterFactory"/>
    </analyzer>
  </fieldType>
  <fieldType name="words" class="solr.TextField" stored="false" omitNorms="true" omitTermFreqAndPositions="true">
    <analyzer>
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
    </analyzer>
  </fieldType>

  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" stored="true" required="true"/>
  <field name="_version_" type="long"/>
  <field name="name" type="text"/>
  <field name="description" type="text"/>
  <field name="brand" type="text"/>
  <field name="category" type="text" multiValued="true"/>
  <field name="attributes" type="text" multiValued="true" stored="false"/>
  <field name="price" type="double"/>
  <field name="brand_facet" type="string"/>
  <field name="category_facet" type="string" multiValued="true"/>
  <field name="spelling" type="words" multiValued="true"/>
  <copyField source="name" dest="spelling"/>
  <copyField source="description" dest="spelling"/>
</schema>
