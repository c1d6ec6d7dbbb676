// The OpenCascade classes and members that svgwire can call. Everything else is cut from the
// kernel. `new` is the constructor. opencascade.js numbers overloads, and makes each constructor
// overload a subclass.

/** Class name to member names, separated by spaces. */
export type ClassList = Readonly<Record<string, string>>;

const CLASSES: ClassList = {
  gp_Pnt: 'X Y Distance',
  gp_Pnt_3: 'new',
  gp_Dir_4: 'new',
  gp_Ax2_2: 'new',
  Geom_Line_3: 'new',
  Geom_Circle_2: 'new',
  Geom_Ellipse_2: 'new',
  Geom_BezierCurve_1: 'new',
  Geom_BSplineCurve: 'NbKnots',
  Geom_BSplineCurve_1: 'new',
  TColStd_Array1OfReal_2: 'new',
  TColStd_Array1OfInteger_2: 'new',
  Handle_Geom_Curve_2: 'new',
  TColgp_Array1OfPnt: 'SetValue',
  TColgp_Array1OfPnt_2: 'new',

  TopoDS_Shape: 'Orientation_2 Closed_2',
  TopoDS_Vertex: 'new',
  TopoDS_Edge: 'new',
  TopoDS_Wire: 'new',
  TopoDS_Builder: 'MakeWire Add MakeShell MakeSolid MakeCompound',
  BRep_Builder: 'new MakeVertex_2 MakeEdge_2 Range_1 MakeFace_2 UpdateEdge_3 UpdateEdge_4',
  BRep_Tool: 'Pnt MaxTolerance IsClosed_1',
  BRepAdaptor_Curve: 'Initialize_1 LastParameter',
  BRepAdaptor_Curve_1: 'new',

  GCPnts_AbscissaPoint: 'Length_5 Length_7',
  GCPnts_TangentialDeflection: 'NbPoints Parameter',
  GCPnts_TangentialDeflection_3: 'new',
  GCPnts_UniformAbscissa: 'IsDone NbPoints Parameter',
  GCPnts_UniformAbscissa_5: 'new',

  gp_Pln_1: 'new',
  gp_Pnt2d: 'X Y',
  GeomAPI: 'To2d',
  Geom2d_TrimmedCurve: 'new',
  Handle_Geom2d_Curve_2: 'new',
  Geom2dAPI_InterCurveCurve: 'NbPoints Point NbSegments',
  Geom2dAPI_InterCurveCurve_2: 'new',
  BRepCheck_Analyzer: 'new IsValid_2',

  Message_ProgressRange_1: 'new',

  gp_Vec_4: 'new',
  gp_Ax3: 'ZReverse',
  gp_Ax3_2: 'new',
  gp_Pnt2d_3: 'new',
  gp_Dir2d_4: 'new',
  Geom2d_Line_3: 'new',
  Geom_Geometry: 'Translate_1',
  Geom_Plane_3: 'new',
  Geom_CylindricalSurface_1: 'new',
  Geom_SurfaceOfLinearExtrusion: 'new',
  Handle_Geom_Surface_2: 'new',
  TopoDS_Face: 'new',
  TopoDS_Shell: 'new',
  TopoDS_Solid: 'new',
  TopoDS_Compound: 'new',

  BRepGProp: 'SurfaceProperties_1 VolumeProperties_1',
  GProp_GProps: 'Mass',
  GProp_GProps_1: 'new',

  BRepTools: 'Write_3',
};

/** What fillets and chamfers need besides. It is over half of their module. */
const FOR_BLENDS: ClassList = {
  gp_Pnt: 'X Y Z',
  TopoDS_Shape: 'Orientation_1',
  TopoDS: 'Face_1 Vertex_1',
  TopExp_Explorer: 'More Next Current',
  TopExp_Explorer_2: 'new',
  BRep_Tool: 'Pnt Tolerance_3 Triangulation',

  BRepGProp: 'VolumeProperties_2',
  BRepBuilderAPI_Command: 'IsDone',
  BRepBuilderAPI_MakeShape: 'Shape',
  BRepFilletAPI_MakeFillet: 'new Add_2 Build NbFaultyVertices FaultyVertex',
  BRepFilletAPI_MakeChamfer: 'new Add_2 Build',

  BRepMesh_IncrementalMesh_2: 'new',
  BRepLib: 'UpdateDeflection',
  TopLoc_Location_1: 'new',
  Handle_Poly_Triangulation: 'IsNull get',
  BRepGProp_Face: 'Normal',
  BRepGProp_Face_2: 'new',
  gp_Vec: 'X Y Z',
  Poly_Triangulation: 'NbNodes Node UVNode NbTriangles Triangle Deflection_1',
  Poly_Triangle: 'Value',

  Interface_Static: 'SetIVal',
  STEPControl_Writer: 'Transfer Write',
  STEPControl_Writer_1: 'new',
};

function merged(...lists: ClassList[]): ClassList {
  const members = new Map<string, string[]>();
  for (const [name, own] of lists.flatMap((list) => Object.entries(list))) {
    members.set(name, [...(members.get(name) ?? []), ...own.split(' ')]);
  }
  return Object.fromEntries([...members].map(([name, all]) => [name, [...new Set(all)].join(' ')]));
}

/** Each is a module of its own, loaded when a job first needs it. */
export const MODULES = { wires: CLASSES, blends: merged(CLASSES, FOR_BLENDS) };
