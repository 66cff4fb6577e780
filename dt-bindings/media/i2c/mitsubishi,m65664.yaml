# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/mitsubishi,m65664.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Mitsubishi M65664, M65665 and M65669 picture-in-picture processors

maintainers:
  - the tvpip developers <developers@tvpip.invalid>

description:
  These chips shrink an analog NTSC, PAL-M or PAL-Nc picture and replay it as
  YUV or RGB, timed by the sync pulses of a main picture. A switch outside the
  chip puts it into that picture. They also slice closed captions and V-chip
  ratings from the inset's source.

  The trims are register codes, since the datasheets give them no unit. Each
  description names its register field.

properties:
  compatible:
    enum:
      - mitsubishi,m65664
      - mitsubishi,m65665
      - mitsubishi,m65669

  reg:
    const: 0x12

  vdd-supply:
    description: 3.3 V for the digital and the analog supply pins.

  reset-gpios:
    description: The RESET pin (14). The datasheets do not give its polarity.
    maxItems: 1

  sdtv-standards:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The standards whose crystals are fitted, as a mask of values from
      include/dt-bindings/display/sdtv-standards.h. Pin 28 takes the crystal for
      SDTV_STD_NTSC_M and its Japanese and Korean variants, pin 29 the one for
      SDTV_STD_PAL_M, and pin 30 the one for SDTV_STD_PAL_Nc.
    enum: [0x0100, 0x0400, 0x0500,
           0x1000, 0x1100, 0x1400, 0x1500, 0x2000, 0x2100, 0x2400, 0x2500,
           0x3000, 0x3100, 0x3400, 0x3500, 0x8000, 0x8100, 0x8400, 0x8500,
           0x9000, 0x9100, 0x9400, 0x9500, 0xa000, 0xa100, 0xa400, 0xa500,
           0xb000, 0xb100, 0xb400, 0xb500]
    default: 0x1000

  mitsubishi,async-main-sync:
    type: boolean
    description: The HD and VD inputs work in asynchronous mode (RVS).

  mitsubishi,burst-gate-start:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Position of the gate that picks out the inset's colour burst (BG_START).
    maximum: 63

  mitsubishi,display-timing:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Trim of the inset's display timing (HT).
    maximum: 15
    default: 10

  mitsubishi,free-run-trim:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Trim of the free-running oscillator's frequency, as a 4-bit two's
      complement code (FREE_RUN_ADJ). An M65665 with a PAL crystal defaults
      to 2.
    maximum: 15
    default: 0

  mitsubishi,input-level:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Selects between the M65669's input level and one that is a third higher
      (SUBINPUT). The datasheet does not say which code is which.
    enum: [0, 1]
    default: 0

  mitsubishi,invert-chroma:
    type: boolean
    description: The board needs the U and V outputs inverted (INV_UV).

  mitsubishi,invert-inset-field:
    type: boolean
    description:
      The odd and even fields of the inset's source are exchanged (INV_WFF).

  mitsubishi,invert-main-field:
    type: boolean
    description:
      The timing of HD against VD exchanges the odd and even fields of the main
      picture (INV_RFF).

  mitsubishi,line-based-read:
    type: boolean
    description: The inset is read out by line instead of by pixel (CROSS_SEL).

  mitsubishi,mono-threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Level below which the source counts as monochrome (BW_DET_LVL). 0 turns
      the detector off, and 1 to 3 are 16, 32 and 64 mV. With a PAL crystal the
      default is 1.
    maximum: 3
    default: 0

  mitsubishi,pal-ident-threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Threshold of the colour decoder's PAL identification (PALRY). An M65665
      with a PAL crystal defaults to 1.
    maximum: 63
    default: 0

  mitsubishi,pal-m-threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      First parameter for telling PAL-M from NTSC (register 1Ah). An M65665
      with a PAL crystal defaults to 38.
    maximum: 255
    default: 0

  mitsubishi,pal-m-trim:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Second parameter for telling PAL-M from NTSC (HADJ).
    maximum: 15
    default: 0

  mitsubishi,port-output:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      What pin 7 drives, a fixed level or the inset's burst gate pulse
      (EXPORT).
    enum: [low, high, burst-gate]
    default: low

  mitsubishi,rgb-output:
    type: boolean
    description:
      The three outputs feed RGB inputs instead of YUV inputs (YUVN_RGB_SEL).

  mitsubishi,switch-delay:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Delay of the signal that switches between main picture and inset (ADJ).
    maximum: 15

  mitsubishi,sync-delay:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Delay of the inset's sync (SYNC_DELAY).
    maximum: 3
    default: 0

  mitsubishi,sync-source:
    $ref: /schemas/types.yaml#/definitions/string
    description: |
      Where the inset's sync comes from (EXT_SC_SEL):
        digital    - the internal digital separator
        sync-pin   - video on the separator's own input, pin 23
        auto-slice - the internal automatic slicer
        external   - composite sync on the CSYNCS pin
        analog     - the internal analog separator
    enum: [digital, sync-pin, auto-slice, external, analog]

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description:
      Only the output, port 1, can lead to a bridge that takes the chip in. An
      input port leads to a source, such as a connector, a tuner or a switch.

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/properties/port
        description:
          Input of the inset's source, pin 22. On the M65665 it stands for the
          composite, Y/C and component inputs, pins 17, 18, 20, 22 and 24.

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: YUV or RGB output of the inset.

    patternProperties:
      '^port@([2-9a-f]|[0-9a-f]{2,})$': false

required:
  - compatible
  - reg

allOf:
  - if:
      properties:
        compatible:
          contains:
            const: mitsubishi,m65664
    then:
      properties:
        mitsubishi,burst-gate-start:
          default: 15
        mitsubishi,mono-threshold: false
        mitsubishi,switch-delay:
          default: 2
        mitsubishi,sync-source:
          enum: [digital, sync-pin, external, analog]
          default: digital

  - if:
      properties:
        compatible:
          contains:
            const: mitsubishi,m65665
    then:
      properties:
        mitsubishi,async-main-sync: false
        mitsubishi,burst-gate-start:
          default: 15
        mitsubishi,input-level: false
        mitsubishi,line-based-read: false
        mitsubishi,pal-ident-threshold:
          maximum: 15
        mitsubishi,switch-delay:
          default: 4
        mitsubishi,sync-source:
          enum: [digital, auto-slice, external, analog]
          default: auto-slice

  - if:
      properties:
        compatible:
          contains:
            const: mitsubishi,m65669
    then:
      properties:
        mitsubishi,burst-gate-start:
          default: 14
        mitsubishi,input-level: false
        mitsubishi,mono-threshold: false
        mitsubishi,switch-delay:
          default: 2
        mitsubishi,sync-source:
          enum: [digital, sync-pin, external, analog]
          default: digital

additionalProperties: false

examples:
  - |
    #include <dt-bindings/display/sdtv-standards.h>
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        pip@12 {
            compatible = "mitsubishi,m65665";
            reg = <0x12>;
            vdd-supply = <&reg_3v3>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            sdtv-standards = <(SDTV_STD_NTSC_M | SDTV_STD_PAL_M | SDTV_STD_PAL_Nc)>;
            mitsubishi,rgb-output;
            mitsubishi,switch-delay = <6>;
            mitsubishi,sync-source = "external";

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
                        remote-endpoint = <&video_switch_in>;
                    };
                };
            };
        };
    };
