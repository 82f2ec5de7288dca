package main

import (
	"errors"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/pushpull3d/pushpull/internal/kiosk"
	"github.com/pushpull3d/pushpull/internal/orders"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/window"
	"github.com/pushpull3d/pushpull/templates"
)

type kioskCommand struct {
	Files    []string `arg:"" optional:"" name:"file" help:"The designs or templates to offer; otherwise those of the settings, or else all built-in templates."`
	Output   string   `short:"o" required:"" placeholder:"DIR" help:"The folder for the orders and orders.csv."`
	Settings string   `placeholder:"KIOSK.json" help:"The title, templates, bed size, format, price, idle time, PIN and command."`
	Changes  changes  `embed:""`
}

func (c *kioskCommand) Run(t *terminal) (err error) {
	settings := kiosk.DefaultSettings()
	if c.Settings != "" {
		if settings, err = kiosk.ReadSettings(c.Settings); err != nil {
			return err
		}
	}
	if len(c.Files) == 0 {
		c.Files = settings.Templates
	}
	offers, err := c.stock(t, settings)
	if err != nil {
		return err
	}
	book, err := orders.Open(c.Output)
	if err != nil {
		return err
	}
	defer book.Close()
	if settings.PIN == "" {
		settings.PIN = kiosk.PIN(fmt.Sprintf("%06d", rand.IntN(1e6)))
		t.warn(fmt.Sprintf(`the settings have no "pin", so this time the PIN to leave the kiosk is %s`, settings.PIN))
	}
	logger := log.New(t.errOut, "pushpull: ", log.LstdFlags)
	report := func(err error) { logger.Print(err) }
	runner := orders.NewRunner(settings.Command, report)
	defer runner.Wait()
	place := func(order orders.Order) (orders.Receipt, error) {
		receipt, err := book.Place(order)
		if err == nil {
			runner.Add(receipt)
		}
		return receipt, err
	}
	return window.Run(window.Options{Title: settings.Title, FullScreen: true}, func(host ui.Host) scene.App {
		return kiosk.New(host, kiosk.Options{Settings: settings, Offers: offers, Place: place, Report: report})
	})
}

// stock insists on every template that the operator has named, but merely leaves out a built-in one that does not fit.
func (c *kioskCommand) stock(t *terminal, settings kiosk.Settings) ([]*kiosk.Offer, error) {
	sources := c.Files
	if len(sources) == 0 {
		sources = templates.Names()
	}
	var designs []kiosk.Template
	for _, source := range sources {
		d, err := c.Changes.open(t, source)
		if err != nil {
			return nil, err
		}
		designs = append(designs, kiosk.Template{Source: source, Design: d})
	}
	if err := window.Check(); err != nil {
		return nil, err
	}
	offers, refusals := kiosk.Stock(t.ctx, designs, settings)
	if len(offers) == 0 || len(c.Files) > 0 && len(refusals) > 0 {
		return nil, errors.Join(refusals...)
	}
	for _, refusal := range refusals {
		t.warn(refusal.Error())
	}
	return offers, nil
}
