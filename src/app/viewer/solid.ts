// The extruded solid.
import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  Color,
  DirectionalLight,
  EdgesGeometry,
  Group,
  HemisphereLight,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshLambertMaterial,
  PerspectiveCamera,
  Scene,
  Sphere,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { type PageData, unpack } from '../../write/page-data.js';
import { byId, onResize } from './dom.js';

/** In degrees. Flatter joints are the facets of a curve. */
const EDGE_ANGLE = 25;

function partsOf(solids: NonNullable<PageData['solids']>): Group {
  const group = new Group();
  const edges = new LineBasicMaterial({ color: 0x1c2430 });
  for (const { color, positions, indices } of solids) {
    const geometry = new BufferGeometry().setAttribute(
      'position',
      new BufferAttribute(new Float32Array(unpack(positions)), 3),
    );
    geometry.setIndex(new BufferAttribute(new Uint32Array(unpack(indices)), 1));
    // Black, the usual paint, would hide both the shading and the edges.
    const tint = new Color(color).lerp(new Color(0xdde3ea), 0.55);
    const faces = new MeshLambertMaterial({
      color: tint,
      flatShading: true,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
    group.add(
      new Mesh(geometry, faces),
      new LineSegments(new EdgesGeometry(geometry, EDGE_ANGLE), edges),
    );
  }
  return group;
}

function showSolid(
  canvas: HTMLCanvasElement,
  context: WebGL2RenderingContext,
  parts: Group,
  signal: AbortSignal,
): void {
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  const { center, radius } = new Box3().setFromObject(parts).getBoundingSphere(new Sphere());
  const camera = new PerspectiveCamera(30, 1, radius / 20, radius * 60);
  const lamp = new DirectionalLight(0xffffff, 1.7);
  lamp.position.set(-0.4, 0.6, 1);
  camera.add(lamp, lamp.target).up.set(0, 0, 1);
  const scene = new Scene().add(parts, camera, new HemisphereLight(0xffffff, 0x707880, 1.3));
  const controls = new OrbitControls(camera, canvas);
  controls.target.copy(center);
  controls.listenToKeyEvents(canvas);
  const render = (): void => renderer.render(scene, camera);
  const fit = (): void => {
    camera.position
      .copy(center)
      .addScaledVector(
        new Vector3(0.3, -0.7, 0.75).normalize(),
        (3.7 * radius) / Math.min(1, camera.aspect),
      );
    controls.target.copy(center);
    controls.update();
  };
  let fitted = false;
  const resize = (): void => {
    renderer.setDrawingBufferSize(canvas.clientWidth, canvas.clientHeight, devicePixelRatio);
    camera.aspect = canvas.clientWidth / canvas.clientHeight;
    camera.updateProjectionMatrix();
    if (!fitted) fit();
    fitted = true;
    render();
  };
  onResize(canvas, resize, signal);
  // A browser allows only a few contexts at a time.
  signal.addEventListener('abort', () => {
    controls.dispose();
    renderer.dispose();
    renderer.forceContextLoss();
  });
  controls.addEventListener('change', render);
  canvas.addEventListener('dblclick', fit);
}

function choose(view: 'flat' | 'solid'): void {
  document.body.dataset.view = view;
  for (const name of ['flat', 'solid']) {
    byId(`show-${name}`).setAttribute('aria-pressed', String(name === view));
  }
}

export function addSolid(
  solids: NonNullable<PageData['solids']>,
  first: 'flat' | 'solid',
  signal: AbortSignal,
): void {
  const canvas = byId<HTMLCanvasElement>('solid');
  const context = canvas.getContext('webgl2', { antialias: true, preserveDrawingBuffer: true });
  byId('views').hidden = false;
  for (const view of ['flat', 'solid'] as const) {
    byId(`show-${view}`).addEventListener('click', () => choose(view));
  }
  if (context) showSolid(canvas, context, partsOf(solids), signal);
  else Object.assign(byId('show-solid'), { disabled: true, textContent: 'Solid needs WebGL' });
  choose(context ? first : 'flat');
}
