# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/toshiba,t6b79.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba T6B79 dot-matrix LCD driver

maintainers:
  - dotlcd maintainers <maintainers@dotlcd.example>

description:
  One chip that drives up to 64x48 dots. It has no read strobe. /CE is the
  strobe and /WR, given as rw-gpios, is a level that is high to read.

properties:
  compatible:
    const: toshiba,t6b79

  width:
    maximum: 64

  height:
    description: At most the duty.
    maximum: 48

  data-gpios:
    minItems: 8
    maxItems: 8

  cs-gpios:
    description: The /CE pin.
    maxItems: 1

  wr-gpios: false
  enable-gpios: false

  standby-gpios:
    description: The /STB pin.
    maxItems: 1

  clock-frequency:
    description: The oscillator, which sets the time that a byte takes.
    minimum: 20000
    maximum: 500000
    default: 26880

  dotlcd,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast at start-up.
    maximum: 63
    default: 32

  toshiba,duty:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Rows that the chip scans. The default is the smallest that fits the height.
    enum: [16, 32, 48]

  toshiba,opamp-strength:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The OPA1 setting. It and OPA2 must not both be 0.
    maximum: 3
    default: 1

  toshiba,opamp-boost:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The OPA2 setting.
    maximum: 3
    default: 1

required:
  - compatible
  - data-gpios
  - cs-gpios

allOf:
  - $ref: dotlcd-common.yaml#
  - $ref: dotlcd-parallel.yaml#

  - if:
      properties:
        toshiba,opamp-strength:
          const: 0
      required:
        - toshiba,opamp-strength
    then:
      properties:
        toshiba,opamp-boost:
          minimum: 1

  - if:
      properties:
        toshiba,duty:
          const: 16
      required:
        - toshiba,duty
    then:
      properties:
        height:
          maximum: 16

  - if:
      properties:
        toshiba,duty:
          const: 32
      required:
        - toshiba,duty
    then:
      properties:
        height:
          maximum: 32

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "toshiba,t6b79";
        width = <64>;
        height = <48>;
        clock-frequency = <430100>;
        dotlcd,contrast = <40>;
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 7 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
        standby-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
    };
