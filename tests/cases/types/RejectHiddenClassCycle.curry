-- A parameter with the name of its class does not hide a cycle of superclasses.
class First First => First First -- REJECT First superclass
