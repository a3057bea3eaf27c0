/** Two programs that embed glyap. */
module example {
  requires org.glyap;
}
