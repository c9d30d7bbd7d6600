// A camera that circles a target.
class Camera {
  // The tangent of half the vertical field of view: a long lens, which keeps walls nearly upright.
  static SLOPE = Math.tan(radians(10));

  constructor(yaw, pitch) {
    Object.assign(this, { yaw, pitch, target: [0, 0, 0], distance: 1 });
  }

  get axes() {
    return axesFrom(this.yaw, this.pitch);
  }

  get eye() {
    return moved(this.target, this.axes.forward, -this.distance);
  }

  // Comes as near as it can with all of the parts in `fill` of the picture.
  frame(scene, parts, aspect, fill) {
    const { forward, right, up } = this.axes;
    function fit(side, slope) {
      const [ahead, behind] = [1, -1].map((sign) => spanOf(scene, parts, moved(scaled(side, sign), forward, -slope)).high);
      return { across: (ahead - behind) / 2, depth: -(ahead + behind) / (2 * slope) };
    }
    const [wide, tall] = [fit(right, Camera.SLOPE * aspect * fill), fit(up, Camera.SLOPE * fill)];
    const middle = spanOf(scene, parts, forward).middle;
    this.target = moved(moved(scaled(forward, middle), right, wide.across), up, tall.across);
    this.distance = Math.max(middle - Math.min(wide.depth, tall.depth), 0.1);
  }

  // Movements are in heights of the picture.
  orbit(right, down) {
    this.yaw -= 3 * right;
    this.pitch = clamp(this.pitch + 3 * down, -Math.PI / 2, Math.PI / 2);
  }

  pan(right, down) {
    const height = 2 * Camera.SLOPE * this.distance;
    this.target = moved(moved(this.target, this.axes.right, -right * height), this.axes.up, down * height);
  }

  // What is at the given place from the middle of the picture stays there.
  zoom(factor, right = 0, down = 0) {
    this.pan(-right, -down);
    this.distance = clamp(this.distance / factor, 0.1, 1e6);
    this.pan(right, down);
  }
}
