package reports

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/dustin/go-humanize"

	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/internal/notation"
	"github.com/algscan/algscan/internal/version"
	"github.com/algscan/algscan/internal/wording"
)

//go:embed templates
var templateFiles embed.FS

var htmlTemplates = sync.OnceValue(func() *template.Template {
	functions := template.FuncMap{
		"commas": humanize.Comma, "bigCommas": wording.Commas, "split": strings.Split, "value": describeValue, "isShort": isShort, "formulas": keepFormulas,
	}
	return template.Must(template.New("").Funcs(functions).ParseFS(templateFiles, "templates/*.html", "templates/*.css", "templates/*.js"))
})

// isShort reports whether the text of a table is worth showing beside its button.
func isShort(table string) bool { return len(table) <= 200 }

// keepFormulas puts no-break spaces around signs, among them δ as in t(a,b,b) δ a.
func keepFormulas(text string) string {
	return strings.ReplaceAll(strings.Join(phrases(text, "\u00a0"), " "), ") δ ", ")\u00a0δ\u00a0")
}

// WriteSummaryHTML writes one self-contained page about a run: its counts, and a
// gallery of its first counterexamples.
func WriteSummaryHTML(ctx context.Context, w io.Writer, s *datasets.Summary) error {
	o := overviewOf(s)
	gallery, err := galleryOf(ctx, s)
	if err != nil {
		return err
	}
	return htmlTemplates().ExecuteTemplate(w, "summary.html", struct {
		overview
		Chart   chart
		Gallery []exhibit
	}{o, chartOf(o.Counts), gallery})
}

// WriteAnswersHTML draws answers, which must have their explanations, on one page.
func WriteAnswersHTML(w io.Writer, answers []*datasets.Answer) error {
	var articles []*article
	for _, a := range answers {
		e := a.Explanation
		if e == nil {
			return errors.New("an answer without its explanation cannot be drawn")
		}
		page := &article{Title: titleOf(a), Table: string(a.Table), Kind: verdictName(a.Verdicts), elements: e.Names.Elements, mark: markOf(e)}
		if err := newExplanationPage(e, page).explain(); err != nil {
			return err
		}
		writeReasons(page, a)
		articles = append(articles, page)
	}
	title := wording.Count(len(articles), "algebra", "algebras")
	if len(articles) == 1 {
		title = articles[0].Title
	}
	return htmlTemplates().ExecuteTemplate(w, "answers.html", struct {
		Title, Version string
		Articles       []*article
	}{title, version.Number, articles})
}

// An article is the layout of one explanation in HTML.
type article struct {
	Title, Table, Kind string
	Blocks             []block

	elements notation.Elements
	mark     mark
}

// A block has one field set, which says what it is.
type block struct {
	Heading, Paragraph string
	Claim, Item        []string
	Columns, Table     [][]string
	Cayley             *cayleyFigure
	Diagram            *diagram
	MinimalSet         *minimalSet
}

type minimalSet struct {
	Traces [][]string
	Tail   []string
}

func (a *article) add(b block)          { a.Blocks = append(a.Blocks, b) }
func (a *article) heading(title string) { a.add(block{Heading: title}) }
func (a *article) item(label, text string) {
	a.add(block{Item: []string{strings.TrimSpace(label), text}})
}
func (a *article) columns(rows [][]string) { a.add(block{Columns: rows}) }
func (a *article) table(rows [][]string)   { a.add(block{Table: rows}) }

func (a *article) claim(statement, reasons string) { a.add(block{Claim: []string{statement, reasons}}) }

func (a *article) paragraph(format string, args ...any) {
	a.add(block{Paragraph: fmt.Sprintf(format, args...)})
}

func (a *article) cayleyTable(squares []square) {
	a.add(block{Cayley: drawSquares(squares, a.elements, a.mark)})
}

func (a *article) lattice(names []string, covers []checks.Cover) {
	if d := drawLattice(names, covers); d != nil {
		a.add(block{Diagram: d})
	}
}

func (a *article) pentagon(bottom, lower, upper, side, top string) {
	a.add(block{Diagram: drawPentagon(bottom, lower, upper, side, top)})
}

func (a *article) minimalSet(traces [][]string, tail []string) {
	a.add(block{MinimalSet: &minimalSet{traces, tail}})
}
