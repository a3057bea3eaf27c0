/** Programs that embed glyap. */
module example {
  requires org.glyap;
  requires org.glyap.formats;
}
