# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/motorola,mc44460.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Motorola MC44460 picture-in-picture controller

maintainers:
  - the tvpip developers <developers@tvpip.invalid>

description:
  The MC44460 has two composite NTSC inputs and one composite output. Either
  input can be the main picture, which passes through the chip, and either can
  be shrunk into the inset.

  The trims are register codes. Each description names its register field.

properties:
  compatible:
    const: motorola,mc44460

  reg:
    const: 0x12

  vdd-supply:
    description: 5 V for the VDD and VCC pins.

  reset-gpios:
    description: A line that holds the chip in reset.
    maxItems: 1

  sdtv-standards:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The chip decodes NTSC only, so this is any mix of the variants that make
      up SDTV_STD_NTSC in include/dt-bindings/display/sdtv-standards.h.
    enum: [0x1000, 0x2000, 0x3000, 0x8000, 0x9000, 0xa000, 0xb000]
    default: 0x1000

  hsync-active:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Level of the main picture's horizontal sync pulse, 0 for low and 1 for
      high (MHP0). This is for a node without ports; an endpoint can say it too.
    enum: [0, 1]
    default: 1

  vsync-active:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Level of the main picture's vertical sync pulse, 0 for low and 1 for high
      (MVP0). This is for a node without ports; an endpoint can say it too.
    enum: [0, 1]
    default: 1

  motorola,clamp-position:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Position of the gate that samples the main picture's black level, over a
      range of about 5 us (RPS).
    maximum: 15
    default: 8

  motorola,switch-delay:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Delay of the switch to the inset, which centres the inset in its border
      (PSD).
    maximum: 15
    default: 8

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description:
      Only the output, port 1, can lead to a bridge that takes the chip in. An
      input port leads to a source, such as a connector, a tuner or a switch.

    properties:
      port@0:
        $ref: '#/$defs/port'
        description:
          Input of the inset's source, which is Video 2 until the two inputs are
          exchanged.

      port@1:
        $ref: '#/$defs/port'
        description: Composite output of the main picture with the inset, pin 49.

      port@2:
        $ref: '#/$defs/port'
        description:
          Input of the main picture, which is Video 1 until the two inputs are
          exchanged.

    patternProperties:
      '^port@([3-9a-f]|[0-9a-f]{2,})$': false

$defs:
  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    unevaluatedProperties: false

    patternProperties:
      '^endpoint(@[0-9a-f]+)?$':
        $ref: /schemas/graph.yaml#/$defs/endpoint-base
        unevaluatedProperties: false

        properties:
          hsync-active:
            $ref: /schemas/types.yaml#/definitions/uint32
            description: As on the node, for the main picture's sync (MHP0).
            enum: [0, 1]

          vsync-active:
            $ref: /schemas/types.yaml#/definitions/uint32
            description: As on the node, for the main picture's sync (MVP0).
            enum: [0, 1]

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        pip@12 {
            compatible = "motorola,mc44460";
            reg = <0x12>;
            vdd-supply = <&reg_5v>;
            motorola,switch-delay = <6>;

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@2 {
                    reg = <2>;

                    endpoint {
                        hsync-active = <0>;
                        vsync-active = <0>;
                        remote-endpoint = <&tuner_out>;
                    };
                };
            };
        };
    };
