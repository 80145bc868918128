// The words that the leak check knows, in lower case and without accents. These lists are model-written, and
// mostly English, so a name that is an ordinary word of another language is reported more often.

function setOf(...lists: string[]): Set<string> {
  return new Set(lists.flatMap((words) => words.trim().split(/\s+/)));
}

export const TITLES = setOf(
  'mr mrs ms miss mx mister madam dr herr frau mme mlle monsieur madame sr sra senor senora',
);

/** What a source writes for want of a value. */
export const PLACEHOLDERS = setOf(`
  unknown unk none null nil not no known available applicable provided given family declined refused missing masked
  redacted removed anonymous unidentified unnamed undisclosed pending tbd default dummy test example sample patient
  name firstname lastname fnu lnu nmn baby boy girl infant newborn twin male female homeless fixed abode address
  mrn of the and`);

export const STREET_WORDS = new Map(
  `street:st avenue:ave av:ave road:rd drive:dr lane:ln boulevard:blvd court:ct place:pl terrace:ter highway:hwy
  parkway:pkwy circle:cir square:sq trail:trl apartment:apt suite:ste north:n south:s east:e west:w strasse:str`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
);

/** What medicine names after people. */
export const AILMENTS = setOf(`
  disease diseases syndrome palsy lymphoma sarcoma tumor tumour ulcer cyst fracture hernia esophagus oesophagus
  thyroiditis encephalopathy dementia chorea ataxia dystrophy anemia anaemia anomaly malformation contracture neuroma
  phenomenon aphasia angina disorder deformity diverticulum tear virus fever sign reflex node nodes body bodies cell
  cells gland duct tube pouch capsule protein antigen antibody ab ag stain smear agar scale score index criteria
  classification class grade stage questionnaire inventory assessment test method formula equation maneuver manoeuvre
  position procedure operation repair fundoplication catheter drain shunt monitor solution lactate forceps respiration
  contractions unit units`);

/** Names that are a patient's own only where no ailment follows. */
export const EPONYMS = setOf(`
  achilles addison allen alport alzheimer angelman apgar arnold asperger babinski baker bankart barr barre barrett
  barthel bartholin barton beck becker behcet bell bence bennett berg berger bishop bowen bowman braden braxton breslow
  bright bristol broca bruce brugada budd buerger burkitt carpenter charcot cheyne chiari churg clark cockcroft colles
  conn cooley coombs cooper creutzfeldt crohn cushing dandy danlos douglas duchenne duffy duke dukes dupuytren ebstein
  edinburgh edwards ehlers epstein epworth evans ewing fabry fallot fanconi fisher fitzpatrick foley fowler framingham
  friedreich gaucher gault gehrig giemsa gilbert glasgow gleason goodpasture graves guillain hamilton hansen harris
  hartmann hashimoto heberden heimlich heinz henoch hickman hicks hirschsprung hodgkin hoffman holter horner howell
  hughes hunt hunter huntington hurler jackson jakob johnson jolly jones kaposi karnofsky katz kawasaki kell kidd
  klinefelter korsakoff lambert leigh lewis lewy ludwig lyme lynch mallory mantoux marfan marie mcburney meckel meniere
  miller mohs morse morton murphy nelson nissen noonan norton osgood osler paget papanicolaou parkinson patau perthes
  peyronie pick pierre pott potter prader pratt ramsay rankin raynaud reed reiter rett reye richter ringer robin romberg
  ross russell sachs schlatter sheehan sjogren smith snellen stevens still stokes sweet tanner tay thomas todd tourette
  turner wegener weiss wells wernicke westergren whipple white willebrand willi williams wilms wilson wolff wright`);

/** Words of ordinary or clinical language that people are also called. Alone, they name nobody. */
export const ORDINARY_WORDS = setOf(
  ...PLACEHOLDERS,
  // Colours, times and directions
  `amber ash auburn azure beige black blond blue bronze brown buff coral crimson dark golden gray green grey hazel
  ivory lavender light olive orange pale pink purple red rose ruby scarlet tan violet white yellow january
  february march april may june july august september october november december jan feb mar apr jun jul aug sep
  oct nov dec monday tuesday wednesday thursday friday saturday sunday spring summer autumn fall winter day days
  daily week weeks weekly month year morning noon dawn evening eve night hour minute min time date period early
  late holiday season north south east west northern southern eastern western central left right upper lower inner
  outer front back side top bottom middle center centre centers`,
  // The body and its care
  `abdomen ankle aorta arch arm arms beard belly bladder blood body bone bones bowel brain breast brow calf canal
  cell cheek chest chin colon cord corpus cortex crown disc ear elbow eye face fat feet finger flank foot gall
  gland groin gum gums hair hand hands head heart heel hip horn iris jaw joint kidney knee leg lens limb lip liver
  lobe lung marrow mole moles mouth muscle nail neck nerve node nose organ palm pelvis pulse pupil rectum retina
  rib root scalp serum shin shoulder sinus skin skull sole spine stool temple thigh throat thumb toe tongue tooth
  trunk urine valve vein vena vessel vessels waist wrist carina cava alba zona situ vita vera nova magna minora
  ache acne allergy angina asthma aura bite bleed blind boil bruise burn burns cancer candida chill chills cold
  coma corn cough cramp cyst deaf death diabetes fever flora flu fracture gait gout hernia itch lesion lump
  malaria mania mass pain pica polio purpura rash rubella sepsis shock sick sleep smoker sore sprain strain stress
  stroke swallow sweat tear ulcer virus wart wound aid aide bandage bath bed brace cane care case cast clinic
  cream cuff cure diet doctor dose drain dressing drop drug exam gauze graft health hospital implant lab mask
  medical needle nurse oral panel patch pill plaster scan screen shot sling smear splint spray stain stent surgeon
  swab syrup tab tablet therapy tube vial visit vital vitals ward wafer acid agar alpha beta delta gamma kappa
  sigma ana alt ast bun pap peg rna dna ige ada ida ama ami ace ala arg asp leu ser val met pro allegra yasmin
  camila errin portia junel jolessa natazia nora soma ester esters ethyl iron zinc lead copper silver gold nickel
  steel carbon calcium sodium oxygen salt sugar gram grams kelvin watt hertz joule newton pascal pound ton yard
  mile miles inch meter liter unit degree`,
  // Food, plants and animals
  `almond apple bacon banana barley basil bean beans beef beer berry brandy bread butter cherry chicken clove cocoa
  coffee crab curry egg fig fish fruit garlic ginger grain grape ham herb herring honey juice lamb lemon lime meal
  meals meat melon milk millet mint nut oat oil onion pea peach peanut pear pepper plum pork rice rye sage salmon
  soy tea trout tuna veal water waters wheat wine alder aspen bark beech birch bloom bud bush cedar cotton daisy
  elder elm fern flower forest grass hay hickory holly ivy laurel leaf lily maple moss oak pine plant reed seed
  straw timothy tree weed willow wood woods wool bass bat bear beaver bee bird buck bull cat cow crane crow deer
  dog dove duck fly fox goat hare hawk horse leech lion mouse pig pigeon rabbit rat sheep swan tick wasp wolf`,
  // Peoples, places and faiths
  `african america american arab asian baptist british catholic cherokee cheyenne chinese christian church cree
  creek czech danish dutch english french german greek hindi hindu indian irish islam italian jewish korean lao
  latino native navajo norse polish roman russian spanish swedish thai welsh argentina brazil canada chad chile
  china cuba denmark england france georgia germany holland india ireland israel italy jordan kenya mexico poland
  portugal salvador spain trinidad wales alabama alaska arizona carolina colorado columbia dakota florida indiana
  jersey maine maryland montana nevada ohio texas virginia washington york`,
  // Other words, and parts of names
  `able active acute adult age agent air alert all alter angle area arrow art author bad bag ball band bank bar
  base basic battle bay beach beam begin bell belt bench bent best better big bill binder birth blade blank block
  blocker blunt board bolt bond book boot booth boots border born boss bow box branch brand breed bridge brief
  bright broad brook brother brush burst button cable call camp can cancel cap cape car card cardinal cargo
  carrier carry cash cassette cause cave chain chair chamber chance change channel chaplain charge chart chase
  check chew chief child chip choice city claim class clay clean clear clerk client cliff close cloud club coach
  coat code coil collar comfort common complete cone constant contact cook cool core cost council count counts
  county course court cousin cover craft cross crystal curl current cut cutter cutting dam dart data deal dear
  deck deep dial diamond dollar door dot double down draft drew drink driver drum dry due dust duty dye earth ease
  easy echo edge else end energy even event ever factor fair faith falls false fan far farm fast father fee fell
  felt few field fields file files filler film final fine fire firm first fit fitting flag flash flat flood floor
  flow fluid fold food force form fort forte forward foster frame frank free freeze fresh fried friend frost full
  gain gale gallop game garden gas gate gates gay gene general gentle gift glass glove goal good grace grade grand
  grant grave great gross ground group guard guest guide gun half hall hammer hang happy harbor hard harm harness
  has hazard healthy heard heat heavy height held help her high hill hills his history hold holder holding hole
  home hook hope host hot house how human husband ice ill image index info island issue item job joy judge jump
  junior just keep key kin kind king kit lack lake lamp lance land lane large last law lay leader leak lean leave
  less level life lift like line liner lines link list little live living load local lock long look loop loose
  loss lot love low mail main major maker man manual many map marine mark marker marks married marsh master match
  matter max mean means media medium memory mercy method mild mill million mind minor miss mix mode money mood
  moon more most mother motor mount mountain much music nation near net never new next nice noble normal note now
  number off office officer old one only open order other out oven over overall own pace pack pad page pair pan
  paper parent park part partner party pass past path pay payer peace peak pearl peer pen people per person
  persons phone pick piece pillow pilot pin pipe place plain plan plate play plus point pointer pool poor port
  post powder power powers press pressure price primary prime prior private profit public puff pump punch pure
  quick race rain range rank rapid rate raw ray reach read reader reading ready real reason record register report
  rest result rich ride rider ridge ring rise risk river road rock rod role roll roller room rough round route row
  royal rule run rush rust safe sale sales sand scale scales school score sea seal seat second see self senior
  service session set severe sex shade shake sharp shell shore short show sign signs silk simple single sister
  site sites size slate slow small smart smoke snow social soft solar son song soon sound source space span speed
  spell spot spouse square stable staff stage stairs stamp stand standard star start state states status stay stem
  step stick stiff still stock stone stones stop store storm story straight strand street strip strong struck
  study stump sum summary sun surface sweet swift swing system table take tall tank tape task team term than thin
  tiny tip tone total town toy trace track trail train trainer trial true trust turn two type use valley value van
  via vice view voice wait wake walk walker wall war warm wash watch wave wax way weak wedge weight well wells wet
  wheel who whole wide wife wild will wind wing wire wise woman won word work worker world worth you young younger
  zone ferry http https www org com gov urn uri oid fhir loinc snomed html div der den del della las los von bin ibn abu
  ben mac san santa saint jnr snr iii phd an as at be by da de di do du el go he if in is it jr la le md me my no
  on or so st to up us we`,
);
