package main

import (
	"errors"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/pushpull3d/pushpull/internal/kiosk"
	"github.com/pushpull3d/pushpull/internal/orders"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/syntax"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/window"
	"github.com/pushpull3d/pushpull/templates"
)

type kioskCommand struct {
	files            []string
	output, settings string
	changes          changes
}

func (c *kioskCommand) declare(s *syntax.Syntax) {
	s.Several(&c.files, "FILE", "The designs or templates to offer; otherwise those of the settings, or else all built-in templates.")
	s.Text(&c.output, "-o, --output=DIR", "The folder for the orders and orders.csv.")
	s.Required()
	s.Text(&c.settings, "--settings=KIOSK.json", "The title, templates, bed size, format, price, idle time, PIN and command.")
	c.changes.declare(s)
}

func (c *kioskCommand) run(t *terminal) (err error) {
	settings := kiosk.DefaultSettings()
	if c.settings != "" {
		if settings, err = kiosk.ReadSettings(c.settings); err != nil {
			return err
		}
	}
	if len(c.files) == 0 {
		c.files = settings.Templates
	}
	offers, err := c.stock(t, settings)
	if err != nil {
		return err
	}
	book, err := orders.Open(c.output)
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
	sources := c.files
	if len(sources) == 0 {
		sources = templates.Names()
	}
	var designs []kiosk.Template
	for _, source := range sources {
		d, err := c.changes.open(t, source)
		if err != nil {
			return nil, err
		}
		designs = append(designs, kiosk.Template{Source: source, Design: d})
	}
	if err := window.Check(); err != nil {
		return nil, err
	}
	offers, refusals := kiosk.Stock(t.ctx, designs, settings)
	if len(offers) == 0 || len(c.files) > 0 && len(refusals) > 0 {
		return nil, errors.Join(refusals...)
	}
	for _, refusal := range refusals {
		t.warn(refusal.Error())
	}
	return offers, nil
}
