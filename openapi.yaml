openapi: 3.1.0
info:
  title: conequery
  version: 1.0.0
  summary: Intersection and distance queries against cones.
  description: |
    Shapes are solid and closed, so touching counts as intersecting. Units are yours. No number may
    be above 1e50 in magnitude, `null` for an optional member means absent, and an unknown member is
    an error. Later releases may add members to replies.

    Answers are right to **tol = 1e-12 L + 2e-15 C**, where L is the distance from the cone's vertex
    (or `start`) to the farthest point of the shape or the answer, and C is that vertex's distance
    from the origin. Hulls, ellipsoids, a second cone, penetration and sweeps are right to 1000 tol; so is
    `nearest` of a capsule, and a rectangle or ellipse against any shape but a point, sphere or line.

    Any position may be given by latitude, longitude and height, and a cone's axis by azimuth and
    elevation. Lengths are then in metres.

    Some queries take only some kinds of cone. `GET /v1` lists them, and any other gets 422.

    A JSON body is read whatever its Content-Type, in UTF-8 or UTF-16. Any body may have
    `Content-Encoding: gzip`, and limits then apply to the unpacked bytes too. A valid `X-Request-Id`
    header is echoed.
servers:
  - url: /
security:
  - {}
  - bearer: []
tags:
  - {name: intersect, description: "Whether, and for lines and planes where, a shape meets a cone."}
  - {name: distance, description: "How far apart they are, with the proof."}
  - {name: contains, description: Whether the shape lies wholly in the cone.}
  - {name: penetration, description: The shortest move that frees an overlapping shape.}
  - {name: sweep, description: When a moving shape enters and leaves.}
  - {name: nearest, description: "Of the points in both shape and cone, the one nearest the vertex."}
  - {name: many, description: Many shapes in one request.}
  - {name: earth, description: What a sensor covers of the ground.}
  - {name: time, description: Sensors and targets that move along paths.}
  - name: scenes
    description: >-
      Your own files, kept in the folder that `--scenes` names; without that flag, whatever needs a
      scene gets 404. Whatever reads, names or changes one gets 403 from a page of another origin,
      unless `--cors-origins` lists it by name or the request has the token.
  - {name: service, description: The daemon itself.}
paths:
  /v1/intersect/point-cone:
    post:
      operationId: intersectPoint
      tags: [intersect]
      summary: Whether a point meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PointRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              point: [0.5, 0, 2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: true
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/sphere-cone:
    post:
      operationId: intersectSphere
      tags: [intersect]
      summary: Whether a sphere meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SphereRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              sphere: {center: [0.5, 0, 2], radius: 0.5}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: true
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/box-cone:
    post:
      operationId: intersectBox
      tags: [intersect]
      summary: Whether a box meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BoxRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              box: {min: [-0.5, -0.5, 1.5], max: [0.5, 0.5, 2.5]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: true
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/line-cone:
    post:
      operationId: intersectLine
      tags: [intersect]
      summary: Where a line enters and leaves a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/LineRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              line: {origin: [-4, 0, 2], direction: [2, 0, 0]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Crossing"}
              example:
                intersects: true
                kind: segment
                enter:
                  t: 1
                  point: [-2, 0, 2]
                  normal: [-0.7071067811865476, 0, -0.7071067811865476]
                  feature: side
                exit:
                  t: 3
                  point: [2, 0, 2]
                  normal: [0.7071067811865476, 0, -0.7071067811865476]
                  feature: side
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/ray-cone:
    post:
      operationId: intersectRay
      tags: [intersect]
      summary: Where a ray enters and leaves a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RayRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              ray: {origin: [1, 0, 5], direction: [0, 0, -1]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Crossing"}
              example:
                intersects: true
                kind: segment
                enter: {t: 2, point: [1, 0, 3], normal: [0, 0, 1], feature: far_cap}
                exit:
                  t: 4
                  point: [1, 0, 1]
                  normal: [0.7071067811865476, 0, -0.7071067811865476]
                  feature: side
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/segment-cone:
    post:
      operationId: intersectSegment
      tags: [intersect]
      summary: Where a segment enters and leaves a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SegmentRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              segment: {start: [0, 0, 2], end: [4, 0, 2]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Crossing"}
              example:
                intersects: true
                kind: segment
                enter: {t: 0, point: [0, 0, 2], normal: null, feature: interior}
                exit:
                  t: 0.5
                  point: [2, 0, 2]
                  normal: [0.7071067811865476, 0, -0.7071067811865476]
                  feature: side
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/capsule-cone:
    post:
      operationId: intersectCapsule
      tags: [intersect]
      summary: Whether a capsule meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CapsuleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              capsule: {start: [0, 0, 2], end: [1, 0, 2.25], radius: 0.25}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: true
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/triangle-cone:
    post:
      operationId: intersectTriangle
      tags: [intersect]
      summary: Whether a triangle meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TriangleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              triangle: {vertices: [[0, 0, 2], [1, 0, 2.5], [0, 1, 2.5]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: true
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/hull-cone:
    post:
      operationId: intersectHull
      tags: [intersect]
      summary: Whether a hull meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HullRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              hull: {vertices: [[0, 0, 2], [1, 0, 2.5], [0, 1, 2.5], [-1, -1, 2.5]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: true
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/plane-cone:
    post:
      operationId: intersectPlane
      tags: [intersect]
      summary: The section of a cone by a plane
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SectionRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              plane: {point: [0, 0, 2], normal: [0, 0, 1]}
              samples: 4
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Cut"}
              example:
                intersects: true
                section:
                  kind: ellipse
                  clipped: false
                  center: [0, 0, 2]
                  major_axis: [-1, 0, 0]
                  semi_major: 2
                  semi_minor: 2
                  area: 12.56637061435917
                  outline: [[2, 0, 2], [0, 2, 2], [-2, 0, 2], [0, -2, 2]]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/cone-cone:
    post:
      operationId: intersectCone
      tags: [intersect]
      summary: Whether a second cone meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ConeRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              other_cone: {start: [0, 0, 2], end: [0, 0, 2.5], start_radius: 0, end_radius: 1}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: true
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/half_space-cone:
    post:
      operationId: intersectHalfSpace
      tags: [intersect]
      summary: Whether a half-space meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HalfSpaceRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              half_space: {point: [0, 0, 2], normal: [0, 0, -1]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: true
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/ellipsoid-cone:
    post:
      operationId: intersectEllipsoid
      tags: [intersect]
      summary: Whether an ellipsoid meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EllipsoidRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              ellipsoid: {center: [4, 0, 2], radii: [3, 1, 0.5]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: true
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/mesh-cone:
    post:
      operationId: intersectMesh
      tags: [intersect]
      summary: Whether any triangle of a mesh meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MeshRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              mesh:
                vertices: [[0, 0, 5], [4, 0, 9], [0, 4, 9], [4, 4, 9]]
                triangles: [[1, 3, 2], [0, 1, 2]]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: false
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/intersect/scene-cone:
    post:
      operationId: intersectScene
      tags: [intersect]
      summary: Whether any shape of a stored scene meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SceneRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              scene: {name: room.obj, ignore: [floor]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlap"}
              example:
                intersects: false
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/point-cone:
    post:
      operationId: distancePoint
      tags: [distance]
      summary: Distance from a cone to a point
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PointRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              point: [0.5, 0, 5]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 2
                cone_point: [0.5, 0, 3]
                shape_point: [0.5, 0, 5]
                normal: [0, 0, 1]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/sphere-cone:
    post:
      operationId: distanceSphere
      tags: [distance]
      summary: Distance from a cone to a sphere
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SphereRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              sphere: {center: [6, 0, 7], radius: 1}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 4
                cone_point: [3, 0, 3]
                shape_point: [5.4, 0, 6.2]
                normal: [0.6000000000000001, 0, 0.8]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/box-cone:
    post:
      operationId: distanceBox
      tags: [distance]
      summary: Distance from a cone to a box
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BoxRequest"}
            example:
              cone:
                vertex: [-1, -1, -1]
                axis: [0.267261237, 0.534522474, 0.801783681]
                half_angle: 0.6
                min_height: 0.5
                max_height: 3
              box:
                center: [1.46770716, -1.06458569, 0.403121471]
                half_extents: [0.75, 0.5, 0.25]
                axes: [[4, 28, 10], [20, -10, 20], [22, 4, -20]]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 0.05903562700376486
                cone_point: [1.0133358755541266, -0.20140527760096605, 0.520699788274013]
                shape_point: [1.0510404933333333, -0.23125235666666666, 0.4864548043333334]
                normal: [0.6386756555800178, -0.505577404366299, -0.5800731808691646]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/segment-cone:
    post:
      operationId: distanceSegment
      tags: [distance]
      summary: Distance from a cone to a segment
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SegmentRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              segment: {start: [0, 0, 5], end: [1, 0, 5.5]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 2
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 5]
                normal: [0, 0, 1]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/capsule-cone:
    post:
      operationId: distanceCapsule
      tags: [distance]
      summary: Distance from a cone to a capsule
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CapsuleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              capsule: {start: [0, 0, 5], end: [1, 0, 5.25], radius: 0.25}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 1.75
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 4.75]
                normal: [0, 0, 1]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/triangle-cone:
    post:
      operationId: distanceTriangle
      tags: [distance]
      summary: Distance from a cone to a triangle
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TriangleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              triangle: {vertices: [[0, 0, 5], [1, 0, 5.5], [0, 1, 5.5]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 2
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 5]
                normal: [0, 0, 1]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/hull-cone:
    post:
      operationId: distanceHull
      tags: [distance]
      summary: Distance from a cone to a hull
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HullRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              hull: {vertices: [[0, 0, 5], [1, 0, 5.5], [0, 1, 5.5], [-1, -1, 5.5]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 2
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 5]
                normal: [0, 0, 1]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/plane-cone:
    post:
      operationId: distancePlane
      tags: [distance]
      summary: Distance from a cone to a plane
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PlaneRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              plane: {point: [0, 0, 5], normal: [0, 0, 1]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 2
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 5]
                normal: [0, 0, 1]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/cone-cone:
    post:
      operationId: distanceCone
      tags: [distance]
      summary: Distance from a cone to a second cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ConeRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              other_cone: {start: [0, 0, 5], end: [0, 0, 5.5], start_radius: 0, end_radius: 1}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 2
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 5]
                normal: [0, 0, 1]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/half_space-cone:
    post:
      operationId: distanceHalfSpace
      tags: [distance]
      summary: Distance from a cone to a half-space
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HalfSpaceRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              half_space: {point: [0, 0, 5], normal: [0, 0, -1]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 2
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 5]
                normal: [0, 0, 1]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/ellipsoid-cone:
    post:
      operationId: distanceEllipsoid
      tags: [distance]
      summary: Distance from a cone to an ellipsoid
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EllipsoidRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              ellipsoid: {center: [0, 0, 5], radii: [3, 1, 0.5]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Distance"}
              example:
                intersects: false
                distance: 1.5
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 4.5]
                normal: [0, 0, 1]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/mesh-cone:
    post:
      operationId: distanceMesh
      tags: [distance]
      summary: The nearest triangle of a mesh
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MeshRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              mesh:
                vertices: [[0, 0, 5], [4, 0, 9], [0, 4, 9], [4, 4, 9]]
                triangles: [[1, 3, 2], [0, 1, 2]]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SceneDistance"}
              example:
                intersects: false
                distance: 2
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 5]
                normal: [0, 0, 1]
                index: 1
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/distance/scene-cone:
    post:
      operationId: distanceScene
      tags: [distance]
      summary: The nearest shape of a stored scene
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SceneRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              scene: {name: room.obj, ignore: [floor]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SceneDistance"}
              example:
                intersects: false
                distance: 2
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 5]
                normal: [0, 0, 1]
                index: 2
                object: lamp
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/point-cone:
    post:
      operationId: containsPoint
      tags: [contains]
      summary: Whether a cone holds all of a point
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PointRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              point: [0.5, 0, 2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: true
                relation: inside
                angular_margin: 0.540419500270584
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/sphere-cone:
    post:
      operationId: containsSphere
      tags: [contains]
      summary: Whether a cone holds all of a sphere
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SphereRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              sphere: {center: [0.5, 0, 2], radius: 0.5}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: true
                relation: inside
                angular_margin: 0.29544083714371994
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/box-cone:
    post:
      operationId: containsBox
      tags: [contains]
      summary: Whether a cone holds all of a box
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BoxRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              box: {min: [-0.5, -0.5, 1.5], max: [0.5, 0.5, 2.5]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: true
                relation: inside
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/segment-cone:
    post:
      operationId: containsSegment
      tags: [contains]
      summary: Whether a cone holds all of a segment
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SegmentRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              segment: {start: [0, 0, 2], end: [1, 0, 2.5]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: true
                relation: inside
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/capsule-cone:
    post:
      operationId: containsCapsule
      tags: [contains]
      summary: Whether a cone holds all of a capsule
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CapsuleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              capsule: {start: [0, 0, 2], end: [1, 0, 2.25], radius: 0.25}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: true
                relation: inside
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/triangle-cone:
    post:
      operationId: containsTriangle
      tags: [contains]
      summary: Whether a cone holds all of a triangle
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TriangleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              triangle: {vertices: [[0, 0, 2], [1, 0, 2.5], [0, 1, 2.5]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: true
                relation: inside
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/hull-cone:
    post:
      operationId: containsHull
      tags: [contains]
      summary: Whether a cone holds all of a hull
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HullRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              hull: {vertices: [[0, 0, 2], [1, 0, 2.5], [0, 1, 2.5], [-1, -1, 2.5]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: true
                relation: inside
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/cone-cone:
    post:
      operationId: containsCone
      tags: [contains]
      summary: Whether a cone holds all of a second cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ConeRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              other_cone: {start: [0, 0, 2], end: [0, 0, 2.5], start_radius: 0, end_radius: 1}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: true
                relation: inside
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/ellipsoid-cone:
    post:
      operationId: containsEllipsoid
      tags: [contains]
      summary: Whether a cone holds all of an ellipsoid
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EllipsoidRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              ellipsoid: {center: [0, 0, 2], radii: [1, 0.75, 0.5]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: true
                relation: inside
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/mesh-cone:
    post:
      operationId: containsMesh
      tags: [contains]
      summary: Whether a cone holds all of a mesh
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MeshRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              mesh:
                vertices: [[0, 0, 5], [4, 0, 9], [0, 4, 9], [4, 4, 9]]
                triangles: [[1, 3, 2], [0, 1, 2]]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: false
                relation: outside
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/contains/scene-cone:
    post:
      operationId: containsScene
      tags: [contains]
      summary: Whether a cone holds all of a stored scene
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SceneRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              scene: room.obj
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Containment"}
              example:
                contained: false
                relation: outside
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/penetration/point-cone:
    post:
      operationId: penetrationPoint
      tags: [penetration]
      summary: Shortest way out of a cone for a point
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PointRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              point: [0.5, 0, 2.75]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Penetration"}
              example:
                intersects: true
                depth: 0.25
                normal: [0, 0, 1]
                cone_point: [0.5, 0, 3]
                shape_point: [0.5, 0, 2.75]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/penetration/sphere-cone:
    post:
      operationId: penetrationSphere
      tags: [penetration]
      summary: Shortest way out of a cone for a sphere
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SphereRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              sphere: {center: [0.5, 0, 2.75], radius: 0.5}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Penetration"}
              example:
                intersects: true
                depth: 0.75
                normal: [0, 0, 1]
                cone_point: [0.5, 0, 3]
                shape_point: [0.5, 0, 2.25]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/penetration/box-cone:
    post:
      operationId: penetrationBox
      tags: [penetration]
      summary: Shortest way out of a cone for a box
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BoxRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              box: {min: [-0.5, -0.5, 2.25], max: [0.5, 0.5, 3.25]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Penetration"}
              example:
                intersects: true
                depth: 0.75
                normal: [0, 0, 1]
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 2.25]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/penetration/segment-cone:
    post:
      operationId: penetrationSegment
      tags: [penetration]
      summary: Shortest way out of a cone for a segment
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SegmentRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              segment: {start: [0, 0, 2.75], end: [1, 0, 3.25]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Penetration"}
              example:
                intersects: true
                depth: 0.25
                normal: [0, 0, 1]
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 2.75]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/penetration/capsule-cone:
    post:
      operationId: penetrationCapsule
      tags: [penetration]
      summary: Shortest way out of a cone for a capsule
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CapsuleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              capsule: {start: [0, 0, 2.75], end: [1, 0, 3.0], radius: 0.25}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Penetration"}
              example:
                intersects: true
                depth: 0.5
                normal: [0, 0, 1]
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 2.5]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/penetration/triangle-cone:
    post:
      operationId: penetrationTriangle
      tags: [penetration]
      summary: Shortest way out of a cone for a triangle
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TriangleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              triangle: {vertices: [[0, 0, 2.75], [1, 0, 3.25], [0, 1, 3.25]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Penetration"}
              example:
                intersects: true
                depth: 0.25
                normal: [0, 0, 1]
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 2.75]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/penetration/hull-cone:
    post:
      operationId: penetrationHull
      tags: [penetration]
      summary: Shortest way out of a cone for a hull
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HullRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              hull: {vertices: [[0, 0, 2.75], [1, 0, 3.25], [0, 1, 3.25], [-1, -1, 3.25]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Penetration"}
              example:
                intersects: true
                depth: 0.25
                normal: [0, 0, 1]
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 2.75]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/penetration/cone-cone:
    post:
      operationId: penetrationCone
      tags: [penetration]
      summary: Shortest way out of a cone for a second cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ConeRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              other_cone: {start: [0, 0, 2.75], end: [0, 0, 3.25], start_radius: 0, end_radius: 1}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Penetration"}
              example:
                intersects: true
                depth: 0.25
                normal: [0, 0, 1]
                cone_point: [0, 0, 3]
                shape_point: [0, 0, 2.75]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/penetration/half_space-cone:
    post:
      operationId: penetrationHalfSpace
      tags: [penetration]
      summary: Shortest way out of a cone for a half-space
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HalfSpaceRequest"}
            example:
              cone: {center: [0, 0, 0.75], axis: [0, 0, -1], height: 2, radius: 1}
              half_space: {point: [0, 0, 0], normal: [0, 0, 1]}
      responses:
        "200":
          description: The answer. An infinite cone that goes ever deeper gets 422.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Penetration"}
              example:
                intersects: true
                depth: 0.25
                normal: [0, 0, -1]
                cone_point: [0, 0, -0.25]
                shape_point: [0, 0, 0]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/point-cone:
    post:
      operationId: sweepPoint
      tags: [sweep]
      summary: When a point in motion meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PointSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              point: [0.5, 0, 6]
              velocity: [0, 0, -2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1.5, point: [0.5, 0, 3], normal: [0, 0, 1]}
                exit:
                  t: 2.75
                  point: [0.5, 0, 0.5]
                  normal: [0.7071067811865476, 0, -0.7071067811865476]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/sphere-cone:
    post:
      operationId: sweepSphere
      tags: [sweep]
      summary: When a sphere in motion meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SphereSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              sphere: {center: [0.5, 0, 6], radius: 0.5}
              velocity: [0, 0, -2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1.25, point: [0.5, 0, 3], normal: [0, 0, 1]}
                exit:
                  t: 3.1035533905932735
                  point: [0.14644660940672644, 0, 0.14644660940672655]
                  normal: [0.7071067811865475, 0, -0.7071067811865475]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/box-cone:
    post:
      operationId: sweepBox
      tags: [sweep]
      summary: When a box in motion meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BoxSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              box: {min: [-0.5, -0.5, 5.5], max: [0.5, 0.5, 6.5]}
              velocity: [0, 0, -2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1.25, point: [0, 0, 3], normal: [0, 0, 1]}
                exit: {t: 3.25, point: [0, 0, 0], normal: [0, 0, -1]}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/segment-cone:
    post:
      operationId: sweepSegment
      tags: [sweep]
      summary: When a segment in motion meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SegmentSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              segment: {start: [0, 0, 6], end: [1, 0, 6.5]}
              velocity: [0, 0, -2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1.5, point: [0, 0, 3], normal: [0, 0, 1]}
                exit:
                  t: 3
                  point: [0, 0, 0]
                  normal: [0.447213595499958, 0, -0.894427190999916]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/capsule-cone:
    post:
      operationId: sweepCapsule
      tags: [sweep]
      summary: When a capsule in motion meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CapsuleSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              capsule: {start: [0, 0, 6], end: [1, 0, 6.25], radius: 0.25}
              velocity: [0, 0, -2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1.375, point: [0, 0, 3], normal: [0, 0, 1]}
                exit:
                  t: 3.1288470508005517
                  point: [0, 0, 0]
                  normal: [0.24253562503633297, 0, -0.9701425001453319]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/triangle-cone:
    post:
      operationId: sweepTriangle
      tags: [sweep]
      summary: When a triangle in motion meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TriangleSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              triangle: {vertices: [[0, 0, 6], [1, 0, 6.5], [0, 1, 6.5]]}
              velocity: [0, 0, -2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1.5, point: [0, 0, 3], normal: [0, 0, 1]}
                exit:
                  t: 3
                  point: [0, 0, 0]
                  normal: [0.40824829046386296, 0.40824829046386296, -0.8164965809277259]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/hull-cone:
    post:
      operationId: sweepHull
      tags: [sweep]
      summary: When a hull in motion meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HullSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              hull: {vertices: [[0, 0, 6], [1, 0, 6.5], [0, 1, 6.5], [-1, -1, 6.5]]}
              velocity: [0, 0, -2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1.5, point: [0, 0, 3], normal: [0, 0, 1]}
                exit: {t: 3.25, point: [0, 0, 0], normal: [0, 0, -1]}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/cone-cone:
    post:
      operationId: sweepCone
      tags: [sweep]
      summary: When a second cone in motion meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ConeSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              other_cone: {start: [0, 0, 6], end: [0, 0, 6.5], start_radius: 0, end_radius: 1}
              velocity: [0, 0, -2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1.5, point: [0, 0, 3], normal: [0, 0, 1]}
                exit: {t: 3.25, point: [0, 0, 0], normal: [0, 0, -1]}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/ellipsoid-cone:
    post:
      operationId: sweepEllipsoid
      tags: [sweep]
      summary: When an ellipsoid in motion meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EllipsoidSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              ellipsoid: {center: [0, 0, 6], radii: [1, 0.75, 0.5]}
              velocity: [0, 0, -2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1.25, point: [0, 0, 3], normal: [0, 0, 1]}
                exit: {t: 3.25, point: [0, 0, 0], normal: [0, 0, -1]}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/mesh-cone:
    post:
      operationId: sweepMesh
      tags: [sweep]
      summary: When a mesh in motion first and last meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MeshSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              mesh:
                vertices: [[0, 0, 5], [4, 0, 9], [0, 4, 9], [4, 4, 9]]
                triangles: [[1, 3, 2], [0, 1, 2]]
              velocity: [0, 0, -2]
              max_time: 1
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1, point: [0, 0, 3], normal: [0, 0, 1], index: 1}
                exit: {t: 1, point: [0, 0, 3], normal: null, index: 1}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/sweep/scene-cone:
    post:
      operationId: sweepScene
      tags: [sweep]
      summary: When a stored scene in motion first and last meets a cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SceneSweepRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              scene: {name: room.obj, ignore: [floor]}
              velocity: [0, 0, -2]
              max_time: 1
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sweep"}
              example:
                intersects: true
                enter: {t: 1, point: [0, 0, 3], normal: [0, 0, 1], index: 2, object: lamp}
                exit: {t: 1, point: [0, 0, 3], normal: null, index: 2, object: lamp}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/point-cone:
    post:
      operationId: nearestPoint
      tags: [nearest]
      summary: A sonar's reading of a point
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PointRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              point: [0, 0, 2]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 2
                point: [0, 0, 2]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/sphere-cone:
    post:
      operationId: nearestSphere
      tags: [nearest]
      summary: A sonar's reading of a sphere
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SphereRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              sphere: {center: [0, 0, 3], radius: 1}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 2
                point: [0, 0, 2]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/box-cone:
    post:
      operationId: nearestBox
      tags: [nearest]
      summary: A sonar's reading of a box
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BoxRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              box: {min: [-1, -1, 2], max: [1, 1, 4]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 2
                point: [0, 0, 2]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/segment-cone:
    post:
      operationId: nearestSegment
      tags: [nearest]
      summary: A sonar's reading of a segment
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SegmentRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              segment: {start: [-4, 0, 2], end: [4, 0, 2]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 2
                point: [0, 0, 2]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/capsule-cone:
    post:
      operationId: nearestCapsule
      tags: [nearest]
      summary: A sonar's reading of a capsule
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CapsuleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              capsule: {start: [-4, 0, 3], end: [4, 0, 3], radius: 1}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 2
                point: [0, 0, 2]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/triangle-cone:
    post:
      operationId: nearestTriangle
      tags: [nearest]
      summary: A sonar's reading of a triangle
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TriangleRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              triangle: {vertices: [[0, 0, 2], [1, 0, 2.5], [0, 1, 2.5]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 2
                point: [0, 0, 2]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/hull-cone:
    post:
      operationId: nearestHull
      tags: [nearest]
      summary: A sonar's reading of a hull
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HullRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              hull: {vertices: [[0, 0, 2], [1, 0, 2.5], [0, 1, 2.5], [-1, -1, 2.5]]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 2
                point: [0, 0, 2]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/plane-cone:
    post:
      operationId: nearestPlane
      tags: [nearest]
      summary: A sonar's reading of a plane
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PlaneRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              plane: {point: [0, 0, 2], normal: [0, 0, 1]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 2
                point: [0, 0, 2]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/cone-cone:
    post:
      operationId: nearestCone
      tags: [nearest]
      summary: A sonar's reading of a second cone
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ConeRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              other_cone: {start: [0, 0, 2], end: [0, 0, 2.5], start_radius: 0, end_radius: 1}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 2
                point: [0, 0, 2]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/ellipsoid-cone:
    post:
      operationId: nearestEllipsoid
      tags: [nearest]
      summary: A sonar's reading of an ellipsoid
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EllipsoidRequest"}
            example:
              cone:
                vertex: {lat_deg: 45, lon_deg: 10, height: 700000}
                axis: {azimuth_deg: 90, elevation_deg: -60}
                full_angle_deg: 2
              ellipsoid: wgs84
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
              example:
                intersects: true
                range: 814307.1717520199
                point: [4371902.913243112, 1171758.5701303978, 4478715.388051613]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/mesh-cone:
    post:
      operationId: nearestMesh
      tags: [nearest]
      summary: A sonar's reading of a mesh
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MeshRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              mesh:
                vertices: [[0, 0, 5], [4, 0, 9], [0, 4, 9], [4, 4, 9]]
                triangles: [[1, 3, 2], [0, 1, 2]]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SceneReading"}
              example:
                intersects: true
                range: 5
                point: [0, 0, 5]
                index: 1
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/nearest/scene-cone:
    post:
      operationId: nearestScene
      tags: [nearest]
      summary: A sonar's reading of a stored scene
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SceneRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 30, range: 8}
              scene: room.obj
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SceneReading"}
              example:
                intersects: true
                range: 5
                point: [0, 0, 5]
                index: 2
                object: lamp
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/batch:
    post:
      operationId: batch
      tags: [many]
      summary: Many queries of any kinds, in order
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BatchRequest"}
            example:
              cone: {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
              queries:
                - {query: distance, point: [0, 0, 5]}
                - {query: intersect, id: b, ray: {origin: [0, 0, 1], direction: [0, 0, 0]}}
                - {query: contains, box: {min: [-0.5, -0.5, 1.5], max: [0.5, 0.5, 2.5]}}
      responses:
        "200":
          description: One result for each query. A bad one has an error in its place.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/BatchReply"}
              example:
                results:
                  - intersects: false
                    distance: 2
                    cone_point: [0, 0, 3]
                    shape_point: [0, 0, 5]
                    normal: [0, 0, 1]
                  - id: b
                    error:
                      status: 422
                      title: "Unprocessable Content"
                      code: invalid_value
                      detail: "queries[1].ray.direction is zero, so it points nowhere. Any other length will do."
                      pointer: "/queries/1/ray/direction"
                  - {contained: true, relation: inside}
                failed: 1
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/cull:
    post:
      operationId: cull
      tags: [many]
      summary: Which shapes each of many cones meets or holds
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CullRequest"}
            example:
              cones:
                - {vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3}
                - {vertex: [0, 0, 0], axis: [1, 0, 0], half_angle_deg: 10}
              shapes:
                - {sphere: {center: [0.5, 0, 2], radius: 0.5}}
                - {point: [100, 0, 0]}
                - {box: {min: [-1, -1, -1], max: [1, 1, 1]}}
      responses:
        "200":
          description: Exactly the answers of the pair query.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CullReply"}
              example:
                hits: [[0, 2], [1, 2]]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/visible:
    post:
      operationId: visible
      tags: [many]
      summary: Which targets each of many cones sees, past occluders
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/VisibleRequest"}
            example:
              cones:
                - {vertex: [0, 0, 0], target: [5, 0, 0], up: [0, 0, 1], horizontal_fov_deg: 90, vertical_fov_deg: 60}
                - {vertex: [0, 0, 0], axis: [0, 0, 1], full_angle_deg: 200, range: 3}
              targets: [[2, 0, 0], [6, 0, 0], [6, 5, 0], [0, 9, 0]]
              occluders:
                - {box: {min: [2, -1, -1], max: [3, 1, 1]}}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/VisibleReply"}
              example:
                hits: [[0, 2], [0]]
                seen: 2
                coverage: 0.5
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/footprint:
    post:
      operationId: footprint
      tags: [earth]
      summary: The ground that a cone covers, as GeoJSON
      description: >-
        The ground that is in the cone and faces its vertex. A vertex on or inside the body gets 422, as
        does one over 1e6 radii away, a tolerance finer than doubles can draw, and an outline that needs
        over 100,000 points. More than `--max-hits` points in all get 413.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/FootprintRequest"}
            example:
              cone:
                vertex: {lat_deg: 45, lon_deg: 10, height: 700000}
                axis: {azimuth_deg: 90, elevation_deg: -60}
                up: {azimuth_deg: 0, elevation_deg: 0}
                horizontal_fov_deg: 2
                vertical_fov_deg: 1
              tolerance: 1000
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/FootprintReply"}
              example:
                type: Feature
                geometry:
                  type: Polygon
                  coordinates:
                    - - [15.446588372857331, 44.93551821452941]
                      - [15.298435468118932, 44.94198729051179]
                      - [15.152724963965923, 44.94816245605198]
                      - [15.009384157399701, 44.95405607042182]
                      - [15.007811789830976, 44.9361789421883]
                      - [15.006245428507558, 44.918301644346116]
                      - [15.004685063067466, 44.900424126764044]
                      - [15.002542089254348, 44.87575850467884]
                      - [15.00041048230017, 44.85109223720924]
                      - [14.99829021572219, 44.826425192658355]
                      - [15.141227969191872, 44.81956290113886]
                      - [15.286523710105193, 44.812400774577796]
                      - [15.434249669556916, 44.804925853310856]
                      - [15.436600645153822, 44.830096186065504]
                      - [15.438964495583226, 44.85526561395862]
                      - [15.44134125150267, 44.880434277383294]
                      - [15.443083390247974, 44.898795849279125]
                      - [15.444832426618806, 44.91715714349599]
                      - [15.446588372857331, 44.93551821452941]
                properties: {area: 496981589.0828302, limb: none}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/windows:
    post:
      operationId: windows
      tags: [time]
      summary: When each target is in view of a moving, turning cone
      description: >-
        There is no step size. Up to the rounding of `t`, a time at which a target would be seen even if
        moved 1000 tol any way is in a window, however short; and one at which it would be unseen even
        so is in none. A bad frame gets a 422 that points at it, and more than `--max-hits` windows in
        all get 413.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WindowsRequest"}
            example:
              cone: {full_angle_deg: 90, range: 20}
              path:
                - {t: "2030-01-01T12:00:00Z", vertex: [-50, 0, 10], axis: [0, 0, -1]}
                - {t: "2030-01-01T12:01:40Z", vertex: [50, 0, 10], axis: [0, 0, -1]}
              targets:
                - [0, 0, 0]
                - [0, 30, 0]
                - path:
                    - {t: "2030-01-01T12:00:00Z", point: [50, 0, 0]}
                    - {t: "2030-01-01T12:01:40Z", point: [-50, 0, 0]}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/WindowsReply"}
              example:
                windows:
                  - [{start: "2030-01-01T12:00:40Z", end: "2030-01-01T12:01:00Z"}]
                  - []
                  - [{start: "2030-01-01T12:00:45Z", end: "2030-01-01T12:00:55Z"}]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/bulk/intersect/{shape}-cone:
    post:
      operationId: bulkIntersect
      tags: [many]
      summary: Which rows meet a cone
      description: >-
        One byte a row, 0 or 1. For a line, ray or segment, two float64 instead: the t of enter and
        exit, infinite for no end and NaN for a miss.
      parameters:
        - name: shape
          in: path
          required: true
          schema: {type: string, enum: [point, sphere, box, line, ray, segment, capsule, triangle]}
          example: sphere
        - $ref: "#/components/parameters/Cone"
        - $ref: "#/components/parameters/Format"
        - $ref: "#/components/parameters/Columns"
        - $ref: "#/components/parameters/Stride"
        - $ref: "#/components/parameters/Dtype"
        - $ref: "#/components/parameters/OnInvalid"
      requestBody: {$ref: "#/components/requestBodies/Rows"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/bulk/distance/{shape}-cone:
    post:
      operationId: bulkDistance
      tags: [many]
      summary: The distance of each row from a cone
      description: >-
        One float64 a row.
      parameters:
        - name: shape
          in: path
          required: true
          schema: {type: string, enum: [point, sphere, box, segment, capsule, triangle]}
          example: sphere
        - $ref: "#/components/parameters/Cone"
        - $ref: "#/components/parameters/Format"
        - $ref: "#/components/parameters/Columns"
        - $ref: "#/components/parameters/Stride"
        - $ref: "#/components/parameters/Dtype"
        - $ref: "#/components/parameters/OnInvalid"
      requestBody: {$ref: "#/components/requestBodies/Rows"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/bulk/contains/{shape}-cone:
    post:
      operationId: bulkContains
      tags: [many]
      summary: Which rows a cone holds wholly
      description: >-
        One byte a row, 0 or 1.
      parameters:
        - name: shape
          in: path
          required: true
          schema: {type: string, enum: [point, sphere, box, segment, capsule, triangle]}
          example: sphere
        - $ref: "#/components/parameters/Cone"
        - $ref: "#/components/parameters/Format"
        - $ref: "#/components/parameters/Columns"
        - $ref: "#/components/parameters/Stride"
        - $ref: "#/components/parameters/Dtype"
        - $ref: "#/components/parameters/OnInvalid"
      requestBody: {$ref: "#/components/requestBodies/Rows"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/bulk/nearest/{shape}-cone:
    post:
      operationId: bulkNearest
      tags: [many]
      summary: A sonar's reading of each row
      description: >-
        One float64 a row: the range, or NaN for a miss.
      parameters:
        - name: shape
          in: path
          required: true
          schema: {type: string, enum: [point, sphere, box, segment, capsule, triangle]}
          example: sphere
        - $ref: "#/components/parameters/Cone"
        - $ref: "#/components/parameters/Format"
        - $ref: "#/components/parameters/Columns"
        - $ref: "#/components/parameters/Stride"
        - $ref: "#/components/parameters/Dtype"
        - $ref: "#/components/parameters/OnInvalid"
      requestBody: {$ref: "#/components/requestBodies/Rows"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/bulk/intersect/scene-cone:
    post:
      operationId: bulkIntersectScene
      tags: [many]
      summary: In which poses a cone meets a stored scene
      description: Each row is a pose. The reply has one byte a row, 0 or 1.
      parameters:
        - $ref: "#/components/parameters/Scene"
        - $ref: "#/components/parameters/ConeForm"
        - $ref: "#/components/parameters/Format"
        - $ref: "#/components/parameters/Columns"
        - $ref: "#/components/parameters/Stride"
        - $ref: "#/components/parameters/Dtype"
        - $ref: "#/components/parameters/OnInvalid"
      requestBody: {$ref: "#/components/requestBodies/Rows"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/bulk/distance/scene-cone:
    post:
      operationId: bulkDistanceScene
      tags: [many]
      summary: A stored scene's distance from a cone in each pose
      description: Each row is a pose. The reply has one float64 a row.
      parameters:
        - $ref: "#/components/parameters/Scene"
        - $ref: "#/components/parameters/ConeForm"
        - $ref: "#/components/parameters/Format"
        - $ref: "#/components/parameters/Columns"
        - $ref: "#/components/parameters/Stride"
        - $ref: "#/components/parameters/Dtype"
        - $ref: "#/components/parameters/OnInvalid"
      requestBody: {$ref: "#/components/requestBodies/Rows"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/bulk/nearest/scene-cone:
    post:
      operationId: bulkNearestScene
      tags: [many]
      summary: A sonar's reading of a stored scene in each pose
      description: Each row is a pose. The reply has one float64 a row, which is NaN for a miss.
      parameters:
        - $ref: "#/components/parameters/Scene"
        - $ref: "#/components/parameters/ConeForm"
        - $ref: "#/components/parameters/Format"
        - $ref: "#/components/parameters/Columns"
        - $ref: "#/components/parameters/Stride"
        - $ref: "#/components/parameters/Dtype"
        - $ref: "#/components/parameters/OnInvalid"
      requestBody: {$ref: "#/components/requestBodies/Rows"}
      responses:
        "200": {$ref: "#/components/responses/Rows"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/scenes:
    get:
      operationId: listScenes
      tags: [scenes]
      summary: The stored scenes, in order of name
      responses:
        "200":
          description: Every file in the folder that has a scene's name. None is read for this.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SceneList"}
              example:
                scenes: [{name: room.obj, bytes: 97}]
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/scenes/{name}:
    put:
      operationId: storeScene
      tags: [scenes]
      summary: Check, index and store a file
      description: >-
        The reply is sent once the file is on the disk. After a refusal, any scene of that name is
        as it was.
      parameters:
        - $ref: "#/components/parameters/SceneName"
        - $ref: "#/components/parameters/IfMatch"
        - $ref: "#/components/parameters/IfNoneMatch"
      requestBody:
        required: true
        description: |
          The file itself, whatever the Content-Type.

          | name ends (any case; `.gz` may follow) | holds |
          |---|---|
          | `.stl`, `.obj`, `.ply`, `.glb`, `.gltf` | triangles in file order, or points if it has no faces |
          | `.xyz` | points |
          | `.csv`, `.tsv`, `.txt`, `.npy` | a table of bulk rows. Its shape is named before the ending (`cells.sphere.npy`), or follows from its header or from having three columns |
          | `.json` | `{"shapes": [...]}`, as in a cull |
        content:
          application/octet-stream:
            schema: {format: binary}
            example: |
              o floor
              v -9 -9 -1
              v 9 -9 -1
              v 9 9 -1
              v -9 9 -1
              f 1 2 3 4
              o lamp
              v 0 0 5
              v 4 0 9
              v 0 4 9
              f 5 6 7
      responses:
        "200":
          description: It replaced a scene.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SceneDescription"}
        "201":
          description: It is new.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SceneDescription"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: describeScene
      tags: [scenes]
      summary: What a scene holds
      parameters:
        - $ref: "#/components/parameters/SceneName"
        - $ref: "#/components/parameters/IfMatch"
        - $ref: "#/components/parameters/IfNoneMatch"
      responses:
        "200":
          description: The description.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SceneDescription"}
              example:
                name: room.obj
                shape: triangle
                count: 3
                bounds: {min: [-9, -9, -1], max: [9, 9, 9]}
                objects: [{name: floor, first: 0, count: 2}, {name: lamp, first: 2, count: 1}]
                bytes: 97
        "304": {description: It is the version that If-None-Match names.}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteScene
      tags: [scenes]
      summary: Delete a scene's file
      parameters:
        - $ref: "#/components/parameters/SceneName"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204": {description: It is gone.}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1/scenes/{name}/rows:
    get:
      operationId: sceneRows
      tags: [scenes]
      summary: A scene's shapes, as bulk rows
      description: A scene of mixed shapes, hulls, planes, half-spaces or cones has none, and gets 404.
      parameters:
        - $ref: "#/components/parameters/SceneName"
        - $ref: "#/components/parameters/IfMatch"
        - $ref: "#/components/parameters/IfNoneMatch"
      responses:
        "200":
          description: A float64 .npy file, in order of index.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
          content:
            application/octet-stream:
              schema: {format: binary}
        "304": {description: It is the version that If-None-Match names.}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /v1:
    get:
      operationId: index
      tags: [service]
      summary: Version, queries and limits
      responses:
        "200":
          description: The limits and instruction set are those of this daemon. The example shows one kind of cone.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Index"}
              example:
                name: conequery
                version: "1.0.0"
                queries:
                  intersect:
                    [point, sphere, box, line, ray, segment, capsule, triangle, hull, plane, cone, half_space, ellipsoid, mesh, scene]
                  distance:
                    [point, sphere, box, segment, capsule, triangle, hull, plane, cone, half_space, ellipsoid, mesh, scene]
                  contains: [point, sphere, box, segment, capsule, triangle, hull, cone, ellipsoid, mesh, scene]
                  penetration: [point, sphere, box, segment, capsule, triangle, hull, cone, half_space]
                  sweep: [point, sphere, box, segment, capsule, triangle, hull, cone, ellipsoid, mesh, scene]
                  nearest: [point, sphere, box, segment, capsule, triangle, hull, plane, cone, ellipsoid, mesh, scene]
                bulk:
                  intersect: [point, sphere, box, line, ray, segment, capsule, triangle, scene]
                  distance: [point, sphere, box, segment, capsule, triangle, scene]
                  contains: [point, sphere, box, segment, capsule, triangle]
                  penetration: []
                  sweep: []
                  nearest: [point, sphere, box, segment, capsule, triangle, scene]
                cones:
                  not_convex:
                    intersect: [point, sphere, box, triangle, hull, mesh, scene]
                    distance: [point, sphere, scene]
                    contains: [point, sphere, box, triangle, hull, mesh, scene]
                    penetration: []
                    sweep: []
                    nearest: [point, sphere, box, triangle, hull, mesh, scene]
                endpoints: [/v1/batch, /v1/cull, /v1/visible, /v1/footprint, /v1/windows, /v1/scenes]
                instruction_set: "avx2"
                limits:
                  threads: 2
                  max_memory: 1073741824
                  max_body: 33554432
                  max_bulk_body: 2147483648
                  max_scene_size: 1073741824
                  max_scenes_total: 10737418240
                  max_depth: 32
                  max_values: 8000000
                  max_hits: 10000000
                  max_connections: 2048
                  header_timeout: 10
                  body_timeout: 120
                  idle_timeout: 60
                  request_timeout: 30
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /healthz:
    get:
      operationId: health
      tags: [service]
      summary: Whether the daemon is alive
      description: It is answered even when every connection is in use.
      security: []
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Health"}
              example:
                status: ok
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /readyz:
    get:
      operationId: readiness
      tags: [service]
      summary: Whether the daemon wants new requests
      security: []
      responses:
        "200":
          description: It does. Once told to stop, it answers 503.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Health"}
              example:
                status: ok
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /metrics:
    get:
      operationId: metrics
      tags: [service]
      summary: Prometheus metrics
      responses:
        "200":
          description: The text exposition format.
          content:
            text/plain:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /openapi.yaml:
    get:
      operationId: specification
      tags: [service]
      summary: This document
      security: []
      responses:
        "200":
          description: OpenAPI 3.1.
          content:
            application/yaml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /:
    get:
      operationId: playground
      tags: [service]
      summary: The 3D playground
      security: []
      responses:
        "200":
          description: A page.
          content:
            text/html:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
  /docs:
    get:
      operationId: reference
      tags: [service]
      summary: This document as an interactive page
      security: []
      responses:
        "200":
          description: A page.
          content:
            text/html:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Unavailable"}
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: Needed only if the daemon was started with a token.
  parameters:
    Cone:
      name: cone
      in: query
      required: true
      description: A `Cone`, as JSON text. Like any query value, it is then URL-encoded.
      # A string, since generated clients spell an object as cone[axis]=..., whatever its media type.
      schema: {type: string}
      example: '{"vertex": [0, 0, 0], "axis": [0, 0, 1], "half_angle_deg": 45, "max_height": 3}'
    ConeForm:
      name: cone
      in: query
      required: true
      description: A `ConeForm`, as JSON text.
      schema: {type: string}
      example: '{"half_angle_deg": 45, "max_height": 3}'
    Scene:
      name: scene
      in: query
      required: true
      description: A stored scene's name, or the object form of `Scene` as JSON text.
      schema: {type: string}
      example: room.obj
    SceneName:
      name: name
      in: path
      required: true
      description: One file name of up to 200 bytes of UTF-8, with no slash, control character or leading dot.
      schema: {type: string}
      example: room.obj
    IfMatch:
      name: If-Match
      in: header
      description: Unless the scene has this ETag (or, with `*`, exists), the reply is 412.
      schema: {type: string}
    IfNoneMatch:
      name: If-None-Match
      in: header
      description: If the scene has this ETag (or, with `*`, exists), a GET gets 304 and a PUT 412.
      schema: {type: string}
    Format:
      name: format
      in: query
      description: >-
        Absent, it is told from the first 1024 bytes, and a file of another known format (STL,
        PLY, OBJ, glTF, PCD, LAS, Parquet, xlsx, npz, zip, JSON, multipart and others) gets a
        400 that names it. `raw` reads any bytes as rows.
      schema: {type: string, enum: [raw, npy, csv]}
    Columns:
      name: columns
      in: query
      description: >-
        Which columns, in the shape's order and parted by commas: a header's names, or positions
        from 0. Absent, a header's usual names are found, such as x, y, z and radius.
      schema: {type: string}
    Stride:
      name: stride
      in: query
      description: How many numbers a raw row has, if that is more than the shape's.
      schema: {type: integer, minimum: 1, maximum: 16384}
    Dtype:
      name: dtype
      in: query
      description: Of raw rows. A .npy file gives its own.
      schema: {type: string, enum: [float64, float32], default: float64}
    OnInvalid:
      name: on_invalid
      in: query
      description: A bad row refuses the request; with `skip`, it gets 0 or NaN, or in text an empty cell.
      schema: {type: string, enum: [refuse, skip], default: refuse}
  headers:
    ETag:
      description: Of this version of the file. Replicas on one folder give the same.
      schema: {type: string}
  requestBodies:
    Rows:
      required: true
      description: |
        One shape a row, whatever the Content-Type. It may be gzipped, with or without
        `Content-Encoding: gzip`; limits apply to the unpacked bytes.

        - **Raw:** little-endian floats.
        - **.npy:** floats or integers in either order and either endianness. Also `(n, 3, 3)`
          triangles, `(n, 2, 3)` segments, and named (structured) columns.
        - **Text:** parted by commas, semicolons (with decimal commas), tabs or spaces; with a header
          or none, and any comment, title and blank lines; in UTF-8, UTF-16 or a legacy code page.

        | shape | columns |
        |---|---|
        | point | 3 |
        | sphere | 4: center, radius |
        | line, ray | 6: origin, direction |
        | segment | 6: start, end |
        | capsule | 7: start, end, radius |
        | triangle | 9 |
        | box | 15: center, three axes, half extents |
        | scene | a pose. 6: the cone's vertex and axis; or 9, with `up`, if it has a field of view |
      content:
        application/octet-stream:
          schema: {format: binary}
        text/csv:
          schema: {type: string}
  responses:
    Rows:
      description: >-
        One row for each of the request's: raw, .npy or text, as that was. Text has a header, and each
        row starts with its line in the request, from 1. Yes and no are 1 and 0, and no value is an
        empty cell.
      headers:
        Invalid-Rows:
          description: How many rows were skipped.
          schema: {type: integer}
      content:
        application/octet-stream:
          schema: {format: binary}
        text/csv:
          schema: {type: string}
          example: |
            line,distance
            2,5
            3,1.5
    Refused:
      description: |
        | status | `code` |
        |---|---|
        | 400 | `invalid_json`, `invalid_request` |
        | 401 | `unauthorized` |
        | 403 | `forbidden`: scenes are closed to this origin or host; `read_only`: their folder is |
        | 404 | `not_found` |
        | 405 | `method_not_allowed`, with `Allow` |
        | 408 | `request_timeout` |
        | 412 | `precondition_failed` |
        | 413 | `too_large`, naming the limit and its flag |
        | 422 | `missing_field`, `unknown_field`, `invalid_value`; `invalid_file`: a scene's |
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            status: 422
            title: "Unprocessable Content"
            code: invalid_value
            pointer: "/cone/half_angle"
            detail: >-
              cone.half_angle is 30, and must be above 0 and at most pi radians. If that is in
              degrees, use half_angle_deg.
    Unavailable:
      description: |
        | status | `code` |
        |---|---|
        | 500 | `no_convergence`: the answer could not be proved, so none is given; `storage_failed` |
        | 503 | `overloaded`, with `Retry-After`; `deadline_exceeded` |
        | 507 | `storage_full`: the disk, or `--max-scenes-total` |
      headers:
        Retry-After:
          description: Seconds.
          schema: {type: integer}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
  schemas:
    Xyz: {type: array, items: {type: number}, minItems: 3, maxItems: 3}
    XyzOrNull: {oneOf: [{$ref: "#/components/schemas/Xyz"}, {type: "null"}]}
    Vector:
      description: "`[x, y, z]`, or an object with those members. Replies use arrays."
      oneOf:
        - $ref: "#/components/schemas/Xyz"
        - type: object
          additionalProperties: false
          required: [x, "y", z]
          properties: {x: {type: number}, "y": {type: number}, z: {type: number}}
    Position:
      oneOf:
        - $ref: "#/components/schemas/Vector"
        - $ref: "#/components/schemas/Place"
    Place:
      description: Geodetic, on WGS84. It stands for Earth-fixed metres, which replies use.
      type: object
      additionalProperties: false
      required: [lat_deg, lon_deg]
      properties:
        lat_deg: {type: number, minimum: -90, maximum: 90}
        lon_deg: {type: number, description: Towards the east. It may be any number of turns.}
        height:
          type: [number, "null"]
          description: In metres above the ellipsoid, and not above the sea; 0 if left out.
    Pointing:
      oneOf:
        - $ref: "#/components/schemas/Vector"
        - $ref: "#/components/schemas/Bearing"
    Bearing:
      description: >-
        A direction at the cone's vertex, which is then a `Place`, or in Earth-fixed metres and at least
        43 km from the centre. It cannot go with `rotation`.
      type: object
      additionalProperties: false
      required: [azimuth_deg, elevation_deg]
      properties:
        azimuth_deg: {type: number, description: From north towards east.}
        elevation_deg:
          type: number
          minimum: -90
          maximum: 90
          description: Level is 0, and the geodetic nadir -90.
    Length: {type: number, minimum: 0, maximum: 1.0e+50}
    Id:
      description: Echoed in the reply.
      type: [string, integer, "null"]
    MaxTime:
      description: When the sweep ends. Without it, never.
      type: [number, "null"]
      minimum: 0
    Samples:
      description: How many points the outline has; 64 if left out.
      type: [integer, "null"]
      minimum: 4
      maximum: 4096
    Cone:
      description: As `other_cone`, it must be bounded and round, and neither wide nor with a `min_range`.
      oneOf:
        - $ref: "#/components/schemas/ConeByVertex"
        - $ref: "#/components/schemas/ConeByEnds"
        - $ref: "#/components/schemas/ConeByCenter"
    ConeByVertex:
      description: >-
        Takes `axis` or `target`; exactly one angle, or `radius`, or both fields of view with `up`; at
        most one of `min_height` and `min_range`; and at most one of `max_height` and `range`, without
        which it is infinite. From a half-angle of 90 degrees it is wide, and takes no flat cap.
      type: object
      additionalProperties: false
      required: [vertex]
      properties:
        vertex: {$ref: "#/components/schemas/Position"}
        axis:
          $ref: "#/components/schemas/Pointing"
          description: From the vertex into the cone. Any length but zero.
        target:
          $ref: "#/components/schemas/Position"
          description: A point to aim at.
        rotation:
          $ref: "#/components/schemas/Quaternion"
          description: Turns `axis` and `up`, which are then in the sensor's own frame.
        up:
          $ref: "#/components/schemas/Pointing"
          description: Squared to the axis, it is the vertical. A round cone is the same with any.
        half_angle: {$ref: "#/components/schemas/HalfAngle"}
        half_angle_deg: {$ref: "#/components/schemas/HalfAngleDeg"}
        full_angle: {$ref: "#/components/schemas/FullAngle"}
        full_angle_deg: {$ref: "#/components/schemas/FullAngleDeg"}
        horizontal_fov_deg: {$ref: "#/components/schemas/HorizontalFovDeg"}
        vertical_fov_deg: {$ref: "#/components/schemas/VerticalFovDeg"}
        aperture: {$ref: "#/components/schemas/Aperture"}
        radius: {$ref: "#/components/schemas/ConeRadius"}
        min_height: {$ref: "#/components/schemas/MinHeight"}
        min_range: {$ref: "#/components/schemas/MinRange"}
        max_height: {$ref: "#/components/schemas/MaxHeight"}
        range: {$ref: "#/components/schemas/MaxRange"}
    ConeForm:
      description: A `ConeByVertex` without its pose, which comes from elsewhere.
      type: object
      additionalProperties: false
      properties:
        half_angle: {$ref: "#/components/schemas/HalfAngle"}
        half_angle_deg: {$ref: "#/components/schemas/HalfAngleDeg"}
        full_angle: {$ref: "#/components/schemas/FullAngle"}
        full_angle_deg: {$ref: "#/components/schemas/FullAngleDeg"}
        horizontal_fov_deg: {$ref: "#/components/schemas/HorizontalFovDeg"}
        vertical_fov_deg: {$ref: "#/components/schemas/VerticalFovDeg"}
        aperture: {$ref: "#/components/schemas/Aperture"}
        radius: {$ref: "#/components/schemas/ConeRadius"}
        min_height: {$ref: "#/components/schemas/MinHeight"}
        min_range: {$ref: "#/components/schemas/MinRange"}
        max_height: {$ref: "#/components/schemas/MaxHeight"}
        range: {$ref: "#/components/schemas/MaxRange"}
    HalfAngle:
      type: [number, "null"]
      exclusiveMinimum: 0
      maximum: 3.141592653589793
      description: Radians, from the axis to the side.
    HalfAngleDeg:
      type: [number, "null"]
      exclusiveMinimum: 0
      maximum: 180
      description: Degrees, from the axis to the side.
    FullAngle:
      type: [number, "null"]
      exclusiveMinimum: 0
      maximum: 6.283185307179586
      description: Radians, from side to side.
    FullAngleDeg:
      type: [number, "null"]
      exclusiveMinimum: 0
      maximum: 360
      description: Degrees, from side to side.
    HorizontalFovDeg:
      type: [number, "null"]
      exclusiveMinimum: 0
      exclusiveMaximum: 180
      description: Degrees, from left to right.
    VerticalFovDeg:
      type: [number, "null"]
      exclusiveMinimum: 0
      exclusiveMaximum: 180
      description: Degrees, from bottom to top.
    Aperture:
      type: [string, "null"]
      enum: [rectangle, ellipse, null]
      description: The outline of a field of view; `rectangle` if left out.
    ConeRadius:
      type: [number, "null"]
      exclusiveMinimum: 0
      description: At `max_height`, which it needs.
    MinHeight:
      type: [number, "null"]
      minimum: 0
      description: Of the near cap, along the axis; 0 if left out.
    MinRange:
      type: [number, "null"]
      minimum: 0
      description: Of a spherical near limit, about the vertex.
    MaxHeight:
      type: [number, "null"]
      exclusiveMinimum: 0
      description: Of a flat far cap.
    MaxRange:
      type: [number, "null"]
      exclusiveMinimum: 0
      description: Of a spherical far cap, about the vertex.
    ConeByEnds:
      description: The near cap is at `start`. Equal radii make a cylinder.
      type: object
      additionalProperties: false
      required: [start, end, start_radius, end_radius]
      properties:
        start: {$ref: "#/components/schemas/Position"}
        end: {$ref: "#/components/schemas/Position"}
        start_radius: {$ref: "#/components/schemas/Length"}
        end_radius: {$ref: "#/components/schemas/Length"}
    ConeByCenter:
      description: As physics engines have it. Its vertex is the tip.
      type: object
      additionalProperties: false
      required: [center, axis, height, radius]
      properties:
        center:
          $ref: "#/components/schemas/Position"
          description: At half height.
        axis:
          $ref: "#/components/schemas/Vector"
          description: From the base to the tip. Any length but zero.
        rotation:
          $ref: "#/components/schemas/Quaternion"
          description: Turns `axis`.
        height: {type: number, exclusiveMinimum: 0}
        radius: {type: number, exclusiveMinimum: 0}
    Sphere:
      type: object
      additionalProperties: false
      required: [center, radius]
      properties:
        center: {$ref: "#/components/schemas/Position"}
        radius: {$ref: "#/components/schemas/Length"}
    Box:
      oneOf:
        - $ref: "#/components/schemas/OrientedBox"
        - $ref: "#/components/schemas/AlignedBox"
    OrientedBox:
      description: Takes at most one of `axes` and `rotation`.
      type: object
      additionalProperties: false
      required: [center, half_extents]
      properties:
        center: {$ref: "#/components/schemas/Position"}
        half_extents: {$ref: "#/components/schemas/Vector"}
        axes: {$ref: "#/components/schemas/Axes"}
        rotation: {oneOf: [{$ref: "#/components/schemas/Quaternion"}, {type: "null"}]}
    Axes:
      type: [array, "null"]
      items: {$ref: "#/components/schemas/Vector"}
      minItems: 3
      maxItems: 3
      description: >-
        Of any lengths and either handedness. If within 1e-3 of perpendicular they are squared
        up, and otherwise refused.
    Quaternion:
      description: Of any length but zero. An array is refused, as its order is ambiguous.
      type: object
      additionalProperties: false
      required: [x, "y", z, w]
      properties:
        x: {type: number}
        "y": {type: number}
        z: {type: number}
        w: {type: number}
    AlignedBox:
      description: Bounds on x, y and z, so neither is a `Place`.
      type: object
      additionalProperties: false
      required: [min, max]
      properties:
        min: {$ref: "#/components/schemas/Vector"}
        max: {$ref: "#/components/schemas/Vector"}
    Line:
      description: The points `origin + t * direction`. A ray has those with t from 0 up.
      type: object
      additionalProperties: false
      required: [origin, direction]
      properties:
        origin: {$ref: "#/components/schemas/Position"}
        direction: {$ref: "#/components/schemas/Vector"}
    Segment:
      description: t runs from 0 at `start` to 1 at `end`. The two may coincide.
      type: object
      additionalProperties: false
      required: [start, end]
      properties:
        start: {$ref: "#/components/schemas/Position"}
        end: {$ref: "#/components/schemas/Position"}
    Capsule:
      type: object
      additionalProperties: false
      required: [start, end, radius]
      properties:
        start: {$ref: "#/components/schemas/Position"}
        end: {$ref: "#/components/schemas/Position"}
        radius: {$ref: "#/components/schemas/Length"}
    Triangle:
      description: It may have no area.
      type: object
      additionalProperties: false
      required: [vertices]
      properties:
        vertices: {type: array, items: {$ref: "#/components/schemas/Position"}, minItems: 3, maxItems: 3}
    Hull:
      description: The convex hull of points in any order.
      type: object
      additionalProperties: false
      required: [vertices]
      properties:
        vertices: {type: array, items: {$ref: "#/components/schemas/Position"}, minItems: 1, maxItems: 10000}
    Plane:
      type: object
      additionalProperties: false
      required: [point, normal]
      properties:
        point: {$ref: "#/components/schemas/Position"}
        normal: {$ref: "#/components/schemas/Vector"}
    HalfSpace:
      $ref: "#/components/schemas/Plane"
      description: The solid behind a plane, whose `normal` points out of it.
    Ellipsoid:
      description: "`wgs84` is the Earth, in Earth-fixed metres."
      oneOf:
        - {type: string, enum: [wgs84]}
        - $ref: "#/components/schemas/OrientedEllipsoid"
    OrientedEllipsoid:
      description: Takes at most one of `axes` and `rotation`. A radius may be 0.
      type: object
      additionalProperties: false
      required: [center, radii]
      properties:
        center: {$ref: "#/components/schemas/Position"}
        radii: {$ref: "#/components/schemas/Vector"}
        axes: {$ref: "#/components/schemas/Axes"}
        rotation: {oneOf: [{$ref: "#/components/schemas/Quaternion"}, {type: "null"}]}
    Mesh:
      description: Triangles, as a surface. A cone inside a closed mesh does not touch it.
      type: object
      additionalProperties: false
      required: [vertices, triangles]
      properties:
        vertices: {type: array, items: {$ref: "#/components/schemas/Position"}}
        triangles:
          description: Three indices of vertices each, from 0.
          type: array
          minItems: 1
          items: {type: array, items: {type: integer, minimum: 0}, minItems: 3, maxItems: 3}
    Scene:
      description: A stored scene's name; or that with objects to leave out, such as the sensor's carrier.
      oneOf:
        - type: string
        - type: object
          additionalProperties: false
          required: [name]
          properties:
            name: {type: string}
            ignore: {type: [array, "null"], items: {type: string}}
    PointRequest:
      type: object
      additionalProperties: false
      required: [cone, point]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        point: {$ref: "#/components/schemas/Position"}
    SphereRequest:
      type: object
      additionalProperties: false
      required: [cone, sphere]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        sphere: {$ref: "#/components/schemas/Sphere"}
    BoxRequest:
      type: object
      additionalProperties: false
      required: [cone, box]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        box: {$ref: "#/components/schemas/Box"}
    LineRequest:
      type: object
      additionalProperties: false
      required: [cone, line]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        line: {$ref: "#/components/schemas/Line"}
    RayRequest:
      type: object
      additionalProperties: false
      required: [cone, ray]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        ray: {$ref: "#/components/schemas/Line"}
    SegmentRequest:
      type: object
      additionalProperties: false
      required: [cone, segment]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        segment: {$ref: "#/components/schemas/Segment"}
    CapsuleRequest:
      type: object
      additionalProperties: false
      required: [cone, capsule]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        capsule: {$ref: "#/components/schemas/Capsule"}
    TriangleRequest:
      type: object
      additionalProperties: false
      required: [cone, triangle]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        triangle: {$ref: "#/components/schemas/Triangle"}
    HullRequest:
      type: object
      additionalProperties: false
      required: [cone, hull]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        hull: {$ref: "#/components/schemas/Hull"}
    SectionRequest:
      type: object
      additionalProperties: false
      required: [cone, plane]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        plane: {$ref: "#/components/schemas/Plane"}
        samples: {$ref: "#/components/schemas/Samples"}
    ConeRequest:
      type: object
      additionalProperties: false
      required: [cone, other_cone]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        other_cone: {$ref: "#/components/schemas/Cone"}
    PlaneRequest:
      type: object
      additionalProperties: false
      required: [cone, plane]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        plane: {$ref: "#/components/schemas/Plane"}
    HalfSpaceRequest:
      type: object
      additionalProperties: false
      required: [cone, half_space]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        half_space: {$ref: "#/components/schemas/HalfSpace"}
    EllipsoidRequest:
      type: object
      additionalProperties: false
      required: [cone, ellipsoid]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        ellipsoid: {$ref: "#/components/schemas/Ellipsoid"}
    MeshRequest:
      type: object
      additionalProperties: false
      required: [cone, mesh]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        mesh: {$ref: "#/components/schemas/Mesh"}
    SceneRequest:
      type: object
      additionalProperties: false
      required: [cone, scene]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        scene: {$ref: "#/components/schemas/Scene"}
    PointSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, point, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        point: {$ref: "#/components/schemas/Position"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    SphereSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, sphere, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        sphere: {$ref: "#/components/schemas/Sphere"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    BoxSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, box, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        box: {$ref: "#/components/schemas/Box"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    SegmentSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, segment, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        segment: {$ref: "#/components/schemas/Segment"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    CapsuleSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, capsule, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        capsule: {$ref: "#/components/schemas/Capsule"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    TriangleSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, triangle, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        triangle: {$ref: "#/components/schemas/Triangle"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    HullSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, hull, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        hull: {$ref: "#/components/schemas/Hull"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    ConeSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, other_cone, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        other_cone: {$ref: "#/components/schemas/Cone"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    EllipsoidSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, ellipsoid, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        ellipsoid: {$ref: "#/components/schemas/Ellipsoid"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    MeshSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, mesh, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        mesh: {$ref: "#/components/schemas/Mesh"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    SceneSweepRequest:
      type: object
      additionalProperties: false
      required: [cone, scene, velocity]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        cone: {$ref: "#/components/schemas/Cone"}
        scene: {$ref: "#/components/schemas/Scene"}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
    BatchRequest:
      type: object
      additionalProperties: false
      required: [queries]
      properties:
        cone:
          oneOf: [{$ref: "#/components/schemas/Cone"}, {type: "null"}]
          description: For the queries that have none of their own.
        queries: {type: array, items: {$ref: "#/components/schemas/BatchItem"}}
    BatchItem:
      description: A pair request's body, with exactly one shape, and `query`.
      type: object
      additionalProperties: false
      required: [query]
      properties:
        query: {type: string, enum: [intersect, distance, contains, penetration, sweep, nearest]}
        id: {$ref: "#/components/schemas/Id"}
        cone: {oneOf: [{$ref: "#/components/schemas/Cone"}, {type: "null"}]}
        velocity: {$ref: "#/components/schemas/Vector"}
        max_time: {$ref: "#/components/schemas/MaxTime"}
        samples: {$ref: "#/components/schemas/Samples"}
        point: {$ref: "#/components/schemas/Position"}
        sphere: {$ref: "#/components/schemas/Sphere"}
        box: {$ref: "#/components/schemas/Box"}
        line: {$ref: "#/components/schemas/Line"}
        ray: {$ref: "#/components/schemas/Line"}
        segment: {$ref: "#/components/schemas/Segment"}
        capsule: {$ref: "#/components/schemas/Capsule"}
        triangle: {$ref: "#/components/schemas/Triangle"}
        hull: {$ref: "#/components/schemas/Hull"}
        plane: {$ref: "#/components/schemas/Plane"}
        half_space: {$ref: "#/components/schemas/HalfSpace"}
        other_cone: {$ref: "#/components/schemas/Cone"}
        ellipsoid: {$ref: "#/components/schemas/Ellipsoid"}
        mesh: {$ref: "#/components/schemas/Mesh"}
        scene: {$ref: "#/components/schemas/Scene"}
    CullRequest:
      description: Has either `shapes` or `scene`.
      type: object
      additionalProperties: false
      required: [cones]
      properties:
        cones: {type: array, items: {$ref: "#/components/schemas/Cone"}}
        shapes: {type: array, items: {$ref: "#/components/schemas/AnyShape"}}
        scene: {$ref: "#/components/schemas/Scene"}
        margin:
          type: [number, "null"]
          minimum: 0
          description: >-
            In the `intersect` mode, a shape within this distance of the cone is a hit. A cone that is
            wide or has a `min_range` takes one only on points and spheres.
        mode:
          type: [string, "null"]
          enum: [intersect, contains, null]
          description: The default is `intersect`. `contains` takes only bounded shapes.
    AnyShape:
      description: Has exactly one member.
      type: object
      additionalProperties: false
      properties:
        point: {$ref: "#/components/schemas/Position"}
        sphere: {$ref: "#/components/schemas/Sphere"}
        box: {$ref: "#/components/schemas/Box"}
        line: {$ref: "#/components/schemas/Line"}
        ray: {$ref: "#/components/schemas/Line"}
        segment: {$ref: "#/components/schemas/Segment"}
        capsule: {$ref: "#/components/schemas/Capsule"}
        triangle: {$ref: "#/components/schemas/Triangle"}
        hull: {$ref: "#/components/schemas/Hull"}
        plane: {$ref: "#/components/schemas/Plane"}
        half_space: {$ref: "#/components/schemas/HalfSpace"}
        other_cone: {$ref: "#/components/schemas/Cone"}
        ellipsoid: {$ref: "#/components/schemas/Ellipsoid"}
    VisibleRequest:
      description: A cone sees a target that is in it, if no occluder meets the sight line from its vertex.
      type: object
      additionalProperties: false
      required: [cones, targets]
      properties:
        cones:
          type: array
          items: {$ref: "#/components/schemas/Cone"}
          description: Not by their ends, which give no vertex.
        targets:
          description: Points; or a model's points, or the centroids of its triangles.
          oneOf:
            - {type: array, items: {$ref: "#/components/schemas/Position"}}
            - type: object
              additionalProperties: false
              required: [scene]
              properties: {scene: {$ref: "#/components/schemas/Scene"}}
            - type: object
              additionalProperties: false
              required: [mesh]
              properties: {mesh: {$ref: "#/components/schemas/Mesh"}}
        occluders: {type: [array, "null"], items: {$ref: "#/components/schemas/Occluder"}}
        clearance: {$ref: "#/components/schemas/Clearance"}
    Clearance:
      type: [number, "null"]
      minimum: 0
      description: >-
        The first and last so much of a sight line do not count, so that its ends may lie on
        surfaces. The default is a millionth of its length.
    Occluder:
      description: Has exactly one member. A scene's shapes must be bounded.
      type: object
      additionalProperties: false
      properties:
        point: {$ref: "#/components/schemas/Position"}
        sphere: {$ref: "#/components/schemas/Sphere"}
        box: {$ref: "#/components/schemas/Box"}
        segment: {$ref: "#/components/schemas/Segment"}
        capsule: {$ref: "#/components/schemas/Capsule"}
        triangle: {$ref: "#/components/schemas/Triangle"}
        hull: {$ref: "#/components/schemas/Hull"}
        other_cone: {$ref: "#/components/schemas/Cone"}
        ellipsoid: {$ref: "#/components/schemas/Ellipsoid"}
        mesh: {$ref: "#/components/schemas/Mesh"}
        scene: {$ref: "#/components/schemas/Scene"}
    FootprintRequest:
      description: >-
        Has either `cone` or `cones`. Each needs a vertex above the ground. It may have a `range`, but no
        flat cap or `min_range`, and must not be wide.
      type: object
      additionalProperties: false
      properties:
        cone: {$ref: "#/components/schemas/ConeByVertex"}
        cones: {type: array, items: {$ref: "#/components/schemas/ConeByVertex"}}
        tolerance:
          type: [number, "null"]
          exclusiveMinimum: 0
          description: >-
            The most that a drawn edge may stray from the true one, in metres. The default is a thousandth
            of the square root of the area.
        radii:
          type: [array, "null"]
          items: {type: number, exclusiveMinimum: 0}
          minItems: 2
          maxItems: 2
          description: >-
            Equatorial and polar, for another body than WGS84; neither over 10 times the other. A `Place`
            or `Bearing` in a cone is still on WGS84.
    WindowsRequest:
      description: A target is followed while its own path and the cone's both last.
      type: object
      additionalProperties: false
      required: [cone, targets]
      properties:
        cone:
          description: >-
            With `path`, a `ConeForm`. Without, a `Cone`, which may be by its ends only if there are no
            occluders.
          oneOf:
            - $ref: "#/components/schemas/Cone"
            - $ref: "#/components/schemas/ConeForm"
        path:
          description: >-
            Between frames a round cone's axis turns evenly along the great circle, and another's frame
            turns evenly about one axis, the shorter way. A turn within 1e-6 radians of 180 degrees is
            refused.
          type: [array, "null"]
          minItems: 1
          items: {$ref: "#/components/schemas/ConeFrame"}
        targets:
          type: array
          items:
            oneOf:
              - $ref: "#/components/schemas/Position"
              - $ref: "#/components/schemas/MovingTarget"
        occluders: {type: [array, "null"], items: {$ref: "#/components/schemas/RoundOccluder"}}
        clearance: {$ref: "#/components/schemas/Clearance"}
    Time:
      description: >-
        It rises strictly along a path. It is a number in every frame of the request, or in every one an
        RFC 3339 time with its zone. Each day has 86,400 seconds.
      oneOf:
        - type: number
        - {type: string, format: date-time}
    FrameVelocity:
      $ref: "#/components/schemas/Vector"
      description: >-
        Per unit of `t`, or per second; in every frame of a path, or in none. With it a position moves on
        the cubic Hermite curve between frames, and without it in a straight line.
    ConeFrame:
      description: The pose of a `ConeByVertex`. It takes `axis` or `target`, and a field of view needs `up`.
      type: object
      additionalProperties: false
      required: [t, vertex]
      properties:
        t: {$ref: "#/components/schemas/Time"}
        vertex: {$ref: "#/components/schemas/Position"}
        axis: {$ref: "#/components/schemas/Pointing"}
        target: {$ref: "#/components/schemas/Position"}
        rotation: {$ref: "#/components/schemas/Quaternion"}
        up: {$ref: "#/components/schemas/Pointing"}
        velocity: {$ref: "#/components/schemas/FrameVelocity"}
    MovingTarget:
      type: object
      additionalProperties: false
      required: [path]
      properties:
        path: {type: array, minItems: 1, items: {$ref: "#/components/schemas/TargetFrame"}}
    TargetFrame:
      type: object
      additionalProperties: false
      required: [t, point]
      properties:
        t: {$ref: "#/components/schemas/Time"}
        point: {$ref: "#/components/schemas/Position"}
        velocity: {$ref: "#/components/schemas/FrameVelocity"}
    RoundOccluder:
      description: Has exactly one member.
      type: object
      additionalProperties: false
      properties:
        sphere: {$ref: "#/components/schemas/Sphere"}
        ellipsoid: {$ref: "#/components/schemas/Ellipsoid"}
    Overlap:
      type: object
      additionalProperties: false
      required: [intersects]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        intersects: {type: boolean}
    Crossing:
      type: object
      additionalProperties: false
      required: [intersects, kind, enter, exit]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        intersects: {type: boolean}
        kind:
          type: string
          enum: [empty, point, segment, ray]
          description: >-
            A tangent is a `point`, with `enter` equal to `exit`. A `ray` lacks one of them.
        enter: {oneOf: [{$ref: "#/components/schemas/CrossingEnd"}, {type: "null"}]}
        exit: {oneOf: [{$ref: "#/components/schemas/CrossingEnd"}, {type: "null"}]}
    CrossingEnd:
      type: object
      additionalProperties: false
      required: [t, point, normal, feature]
      properties:
        t: {type: number}
        point: {$ref: "#/components/schemas/Xyz"}
        normal:
          $ref: "#/components/schemas/XyzOrNull"
          description: Unit and outward; null for `interior`.
        feature:
          type: string
          enum: [side, near_cap, far_cap, vertex, interior]
          description: >-
            A range's sphere is the `far_cap`. `interior` is where a ray or segment begins or ends
            inside.
    Cut:
      type: object
      additionalProperties: false
      required: [intersects, section]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        intersects: {type: boolean}
        section: {oneOf: [{$ref: "#/components/schemas/Section"}, {type: "null"}]}
    Section:
      type: object
      additionalProperties: false
      required: [kind, clipped]
      properties:
        kind:
          type: string
          enum: [point, line, line_pair, ellipse, parabola, hyperbola, disc, polygon]
          description: >-
            The curve on the side, before caps cut it. A circle is an `ellipse`. A `disc` is where
            the plane lies in a flat cap, or meets a range's sphere and not the side. A rectangular
            cone gives a `polygon`, whose corners a range may round off.
        clipped:
          type: boolean
          description: Whether a cap or the range cuts that curve.
        area:
          type: number
          description: Only where the region is bounded.
        outline:
          type: array
          items: {$ref: "#/components/schemas/Xyz"}
          description: >-
            Only where the region is bounded: anticlockwise about the plane's normal, with every
            corner. A `polygon` has up to 12, and with fewer `samples` some are left out.
        center:
          $ref: "#/components/schemas/Xyz"
          description: This and the next three are of a whole ellipse or disc.
        major_axis: {$ref: "#/components/schemas/Xyz"}
        semi_major: {type: number}
        semi_minor: {type: number}
    Distance:
      description: >-
        The points bound the distance from above. The gap between the two solids' projections on
        `normal` bounds it from below.
      type: object
      additionalProperties: false
      required: [intersects, distance, cone_point, shape_point, normal]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        intersects: {type: boolean}
        distance:
          type: number
          description: 0 on overlap, and then both points are one common point.
        cone_point: {$ref: "#/components/schemas/Xyz"}
        shape_point: {$ref: "#/components/schemas/Xyz"}
        normal:
          $ref: "#/components/schemas/XyzOrNull"
          description: Unit, from the cone to the shape; null on overlap.
    SceneDistance:
      description: >-
        The `Distance` of the nearest shape; in a tie any one, but always the same. If every shape is
        ignored, all but `intersects` is null.
      type: object
      additionalProperties: false
      required: [intersects, distance, cone_point, shape_point, normal, index]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        intersects: {type: boolean}
        distance: {type: [number, "null"]}
        cone_point: {$ref: "#/components/schemas/XyzOrNull"}
        shape_point: {$ref: "#/components/schemas/XyzOrNull"}
        normal: {$ref: "#/components/schemas/XyzOrNull"}
        index: {type: [integer, "null"], description: "Of that shape, from 0."}
        object: {$ref: "#/components/schemas/ObjectName"}
    ObjectName:
      type: string
      description: The innermost object that the shape is in, if it is in one.
    Containment:
      type: object
      additionalProperties: false
      required: [contained, relation]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        contained: {type: boolean}
        relation: {type: string, enum: [inside, partial, outside]}
        angular_margin:
          type: [number, "null"]
          description: >-
            For a point or sphere and a cone by vertex: the half-angle less the shape's widest angle
            off the axis, in radians. For a rectangle or ellipse, the centre's least angle to the side,
            negative outside, less the sphere's angular radius. Null if the shape holds the vertex.
    Penetration:
      description: >-
        Moving the shape by `depth * normal` is the shortest way to leave the two just touching, and
        takes `shape_point` to `cone_point`. When they are apart, the depth is 0 and the rest null.
      type: object
      additionalProperties: false
      required: [intersects, depth, normal, cone_point, shape_point]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        intersects: {type: boolean}
        depth: {type: number}
        normal: {$ref: "#/components/schemas/XyzOrNull"}
        cone_point: {$ref: "#/components/schemas/XyzOrNull"}
        shape_point: {$ref: "#/components/schemas/XyzOrNull"}
    Sweep:
      description: >-
        The times at which the shape, moved by `t * velocity`, meets the cone. `exit` is null if it
        never leaves.
      type: object
      additionalProperties: false
      required: [intersects, enter, exit]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        intersects: {type: boolean}
        enter: {oneOf: [{$ref: "#/components/schemas/Contact"}, {type: "null"}]}
        exit: {oneOf: [{$ref: "#/components/schemas/Contact"}, {type: "null"}]}
    Contact:
      type: object
      additionalProperties: false
      required: [t, point, normal]
      properties:
        t: {type: number}
        point:
          $ref: "#/components/schemas/Xyz"
          description: Common to both at that time.
        normal:
          $ref: "#/components/schemas/XyzOrNull"
          description: >-
            Unit, from the cone to the shape; null where time 0 or `max_time` cuts the overlap.
        index: {type: integer, description: "For a mesh or scene: the shape that makes this contact."}
        object: {$ref: "#/components/schemas/ObjectName"}
    Reading:
      description: Of the points in both shape and cone, the one nearest the vertex. Null on a miss.
      type: object
      additionalProperties: false
      required: [intersects, range, point]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        intersects: {type: boolean}
        range: {type: [number, "null"], description: From the vertex to `point`.}
        point: {$ref: "#/components/schemas/XyzOrNull"}
    SceneReading:
      description: The least `Reading` of any shape; in a tie any one, but always the same.
      type: object
      additionalProperties: false
      required: [intersects, range, point, index]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        intersects: {type: boolean}
        range: {type: [number, "null"], description: From the vertex to `point`.}
        point: {$ref: "#/components/schemas/XyzOrNull"}
        index: {type: [integer, "null"], description: "Of that shape, from 0."}
        object: {$ref: "#/components/schemas/ObjectName"}
    BatchReply:
      type: object
      additionalProperties: false
      required: [results, failed]
      properties:
        results: {type: array, items: {$ref: "#/components/schemas/BatchResult"}}
        failed: {type: integer}
    BatchResult:
      anyOf:
        - $ref: "#/components/schemas/Overlap"
        - $ref: "#/components/schemas/Crossing"
        - $ref: "#/components/schemas/Cut"
        - $ref: "#/components/schemas/Distance"
        - $ref: "#/components/schemas/SceneDistance"
        - $ref: "#/components/schemas/Containment"
        - $ref: "#/components/schemas/Penetration"
        - $ref: "#/components/schemas/Sweep"
        - $ref: "#/components/schemas/Reading"
        - $ref: "#/components/schemas/SceneReading"
        - $ref: "#/components/schemas/BatchFailure"
    BatchFailure:
      type: object
      additionalProperties: false
      required: [error]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        error: {$ref: "#/components/schemas/Problem"}
    CullReply:
      type: object
      additionalProperties: false
      required: [hits]
      properties:
        hits:
          type: array
          items: {type: array, items: {type: integer}}
          description: For each cone, the indices of its shapes in ascending order.
        objects:
          type: array
          items: {type: array, items: {type: string}}
          description: With `scene`. For each cone, the names of the objects that hold its hits, once each.
    VisibleReply:
      type: object
      additionalProperties: false
      required: [hits, seen, coverage]
      properties:
        hits:
          type: array
          items: {type: array, items: {type: integer}}
          description: For each cone, the indices of the targets that it sees, in ascending order.
        seen: {type: integer, description: How many targets some cone sees.}
        coverage:
          type: [number, "null"]
          description: >-
            Their share of all that are not ignored: by area if they are triangles, unless none has
            any. Null if there are no targets.
    FootprintReply:
      description: RFC 7946. A Feature for `cone`, and a FeatureCollection for `cones`.
      oneOf:
        - $ref: "#/components/schemas/Footprint"
        - $ref: "#/components/schemas/Footprints"
    Footprint:
      type: object
      additionalProperties: false
      required: [type, geometry, properties]
      properties:
        type: {type: string, enum: [Feature]}
        geometry:
          description: Null if no ground is seen, or too little to draw.
          oneOf:
            - $ref: "#/components/schemas/Polygon"
            - $ref: "#/components/schemas/MultiPolygon"
            - type: "null"
        properties:
          type: object
          additionalProperties: false
          required: [area, limb]
          properties:
            area: {type: number, description: "Of the true region and not of the polygon, in square metres."}
            limb:
              type: string
              enum: [none, partial, whole]
              description: How much of the outline is the horizon.
    Footprints:
      type: object
      additionalProperties: false
      required: [type, features]
      properties:
        type: {type: string, enum: [FeatureCollection]}
        features:
          type: array
          items: {$ref: "#/components/schemas/Footprint"}
          description: In the order of the cones.
    Polygon:
      type: object
      additionalProperties: false
      required: [type, coordinates]
      properties:
        type: {type: string, enum: [Polygon]}
        coordinates: {type: array, items: {$ref: "#/components/schemas/Ring"}}
    MultiPolygon:
      description: A footprint that is cut at the antimeridian.
      type: object
      additionalProperties: false
      required: [type, coordinates]
      properties:
        type: {type: string, enum: [MultiPolygon]}
        coordinates: {type: array, items: {type: array, items: {$ref: "#/components/schemas/Ring"}}}
    Ring:
      description: >-
        `[longitude, latitude]` in degrees, anticlockwise, and closed by its first point. One around a
        pole is closed along the antimeridian and the pole's latitude.
      type: array
      minItems: 4
      items: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
    WindowsReply:
      type: object
      additionalProperties: false
      required: [windows]
      properties:
        windows:
          type: array
          items: {type: array, items: {$ref: "#/components/schemas/Window"}}
          description: For each target, its windows in order of time.
    Window:
      description: >-
        In numbers if `t` was, and otherwise in UTC with up to nine decimals. Both ends are null if the
        target is seen, and neither it nor the cone has a path.
      type: object
      additionalProperties: false
      required: [start, end]
      properties:
        start: {type: [number, string, "null"]}
        end: {type: [number, string, "null"]}
    SceneList:
      type: object
      additionalProperties: false
      required: [scenes]
      properties:
        scenes:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [name, bytes]
            properties: {name: {type: string}, bytes: {type: integer}}
    SceneDescription:
      type: object
      additionalProperties: false
      required: [name, shape, count, bounds, objects, bytes]
      properties:
        name: {type: string}
        shape:
          type: string
          enum: [point, sphere, box, line, ray, segment, capsule, triangle, hull, plane, cone, half_space, ellipsoid, mixed]
        count: {type: integer, description: Of shapes.}
        bounds:
          description: Null if it has a line, ray, plane or half-space.
          type: [object, "null"]
          additionalProperties: false
          required: [min, max]
          properties:
            min: {$ref: "#/components/schemas/Xyz"}
            max: {$ref: "#/components/schemas/Xyz"}
        objects:
          description: Named runs of shapes, in file order. One may lie inside another, and a name may recur.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [name, first, count]
            properties: {name: {type: string}, first: {type: integer}, count: {type: integer}}
        bytes: {type: integer, description: Of the file.}
    Health:
      type: object
      additionalProperties: false
      required: [status]
      properties:
        status: {type: string, enum: [ok]}
    ShapesByQuery:
      type: object
      additionalProperties: {type: array, items: {type: string}}
    Index:
      type: object
      additionalProperties: false
      required: [name, version, queries, bulk, cones, endpoints, instruction_set, limits]
      properties:
        name: {type: string}
        version: {type: string}
        queries: {$ref: "#/components/schemas/ShapesByQuery"}
        bulk: {$ref: "#/components/schemas/ShapesByQuery"}
        cones:
          type: object
          additionalProperties: {$ref: "#/components/schemas/ShapesByQuery"}
          description: >-
            What each kind of cone takes: `round`, `by_ends`, `rectangle`, `ellipse`,
            `ellipse_with_range`, and `not_convex`, which is any that is wide or has a `min_range`.
        endpoints:
          type: array
          items: {type: string}
          description: The paths under /v1 that are not of one query and one shape.
        instruction_set: {type: string}
        limits:
          type: object
          additionalProperties: {type: number}
          description: Named after their flags; in bytes, seconds or counts.
    Problem:
      description: RFC 9457.
      type: object
      additionalProperties: false
      required: [status, title, code, detail, pointer]
      properties:
        status: {type: integer}
        title: {type: string}
        code:
          type: string
          enum:
            - invalid_json
            - invalid_request
            - unauthorized
            - forbidden
            - read_only
            - not_found
            - method_not_allowed
            - request_timeout
            - precondition_failed
            - too_large
            - missing_field
            - unknown_field
            - invalid_value
            - invalid_file
            - no_convergence
            - storage_failed
            - overloaded
            - deadline_exceeded
            - storage_full
        detail:
          type: string
          description: What is wrong, and how to mend it. The wording may change.
        pointer:
          type: string
          description: RFC 6901, to the member at fault; empty for the whole request.
        line:
          type: integer
          description: Of a fault in JSON, a table or a text file; from 1, as is `column`.
        column: {type: integer}
        offset:
          type: integer
          description: Of a fault in a binary file, once it is unpacked; from 0.
        row:
          type: integer
          description: Of a bulk body, from 0.
