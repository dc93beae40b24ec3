/** Apart from the code for labels, so that their program can be compiled while that code loads. */
import {QUAD_VERTEX} from '@traffic-map/tiles/meshes/layouts';
import {vertexLayout} from '@traffic-map/tiles/meshes/vertex-layout';
import source from '../shaders/label.glsl';

export const LABEL_SHADER = {name: 'label', source};
export const LABEL_LAYOUT = vertexLayout(QUAD_VERTEX);
