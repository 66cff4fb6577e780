# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/mitsubishi,m65617.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Mitsubishi M65617 picture-in-picture processor

maintainers:
  - the tvpip developers <developers@tvpip.invalid>

description:
  The M65617 shrinks a composite NTSC picture and inserts it into a main picture
  that passes through the chip as Y/C.

  The trims are register codes. Each description names its register field.

properties:
  compatible:
    const: mitsubishi,m65617

  reg:
    const: 0x12

  vdd-supply:
    description: 3.3 V for the digital and the analog supply pins.

  reset-gpios:
    description: The RESET pin (17), which is active low.
    maxItems: 1

  sdtv-standards:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The chip decodes NTSC only, so this is any mix of the variants that make
      up SDTV_STD_NTSC in include/dt-bindings/display/sdtv-standards.h.
    enum: [0x1000, 0x2000, 0x3000, 0x8000, 0x9000, 0xa000, 0xb000]
    default: 0x1000

  mitsubishi,burst-gate-output:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Phase of the inset's burst gate pulse output (bgpx).
    maximum: 63
    default: 29

  mitsubishi,burst-gate-start:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Start of the gate for the internal burst lock, in steps of 70 ns
      (bg-start).
    maximum: 63
    default: 14

  mitsubishi,burst-sync-source:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Sync for the burst clock, from pin 32, pin 33 or the internal analog
      separator (ext-bhsel).
    enum: [hd, vd, analog]
    default: analog

  mitsubishi,burst-u:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      B-Y level of the generated colour burst, where 128 is zero (bstby).
    maximum: 255
    default: 87

  mitsubishi,burst-v:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      R-Y level of the generated colour burst, where 128 is zero (dstry).
    maximum: 255
    default: 127

  mitsubishi,clamp-position:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Position of the pulse that clamps the inset's luma while the chip adds
      its own sync, from 5.6 to 6.6 us after the sync edge (hadj).
    maximum: 15
    default: 15

  mitsubishi,display-timing:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Trim of the inset's display timing (ht).
    maximum: 15
    default: 7

  mitsubishi,expanded-read:
    type: boolean
    description:
      Pin 46 is high, so a read sends the read address, then the register
      address, and turns the bus round without a further start condition.

  mitsubishi,expansion-port:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The two bits of the optional expansion port (extport).
    maximum: 3
    default: 2

  mitsubishi,invert-inset-field:
    type: boolean
    description: The odd and even fields of the inset are exchanged (evenupra).

  mitsubishi,main-hsync-source:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The main picture's horizontal sync, from pin 32, pin 33 or the internal
      analog separator (ext-mh-sel).
    enum: [hd, vd, analog]
    default: hd

  mitsubishi,main-sync-threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Threshold of the main picture's internal sync separator (sync).
    maximum: 3
    default: 3

  mitsubishi,main-vsync-source:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The main picture's vertical sync, from pin 33 or the internal analog
      separator (ext-mv-sel).
    enum: [vd, analog]
    default: vd

  mitsubishi,switch-delay:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Trim of the point at which the inset starts on a line, in steps of 70 ns,
      where 4 is neutral (adj).
    maximum: 15
    default: 4

  mitsubishi,sync-source:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The inset's sync, from the internal digital separator, pin 22 or the
      internal analog separator (ext-sync-sel).
    enum: [digital, external, analog]
    default: digital

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description:
      Only the output, port 1, can lead to a bridge that takes the chip in. An
      input port leads to a source, such as a connector, a tuner or a switch.

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/properties/port
        description: Composite input of the inset's source, pin 13.

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: Y/C output of the main picture with the inset, pins 47 and 45.

      port@2:
        $ref: /schemas/graph.yaml#/properties/port
        description: Y/C input of the main picture, pins 49 and 51.

    patternProperties:
      '^port@([3-9a-f]|[0-9a-f]{2,})$': false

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
            compatible = "mitsubishi,m65617";
            reg = <0x12>;
            vdd-supply = <&reg_3v3>;
            mitsubishi,expanded-read;
            mitsubishi,main-hsync-source = "analog";
            mitsubishi,main-vsync-source = "analog";

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@0 {
                    reg = <0>;

                    endpoint {
                        remote-endpoint = <&composite_connector>;
                    };
                };

                port@1 {
                    reg = <1>;

                    endpoint {
                        remote-endpoint = <&decoder_in>;
                    };
                };

                port@2 {
                    reg = <2>;

                    endpoint {
                        remote-endpoint = <&svideo_connector>;
                    };
                };
            };
        };
    };
