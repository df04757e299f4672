/* The serial protocols over spidev. */
#ifndef LCD_LINK_SPI_H
#define LCD_LINK_SPI_H

#include "link/framing.h"

extern const struct lcd_framing lcd_spi_framing;

#endif
